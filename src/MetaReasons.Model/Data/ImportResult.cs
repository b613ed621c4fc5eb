namespace MetaReasons;

/// <summary>What an import did to one dataset.</summary>
public sealed record ImportResult(string Name, string Iri, long Added, long Removed, long Asserted)
{
    public override string ToString() => Name;
}
