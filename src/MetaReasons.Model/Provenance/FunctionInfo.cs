namespace MetaReasons;

/// <summary>A named CONSTRUCT that can be applied to statements as they are copied or moved.</summary>
public sealed record FunctionInfo(string Name, string Query)
{
    public override string ToString() => Name;
}
