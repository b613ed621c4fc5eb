namespace MetaReasons.Storage.Records;

/// <summary>The tables of a store. Their numbers go into each checksum, so they are part of the format.</summary>
internal enum Table
{
    Head = 1,
    Updates = 2,
    Entries = 3,
    Contents = 4,
    Terms = 5,
    Audit = 6,
    Closures = 7,
    Blocks = 8,
}
