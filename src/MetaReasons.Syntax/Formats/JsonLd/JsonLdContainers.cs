namespace MetaReasons.Syntax.Formats.JsonLd;

/// <summary>The values of a term's @container.</summary>
[Flags]
internal enum JsonLdContainers
{
    None = 0,
    List = 1,
    Set = 2,
    Language = 4,
    Index = 8,
    Id = 16,
    Type = 32,
    Graph = 64,
}
