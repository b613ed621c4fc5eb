namespace MetaReasons;

/// <summary>One step of importing a configuration.</summary>
/// <param name="Action">Add, Change or Remove.</param>
/// <param name="Kind">What it is done to, such as User or MetaAssertion.</param>
/// <param name="Detail">The settings that are set, or that change.</param>
public sealed record ConfigurationChange(string Action, string Kind, string Name, string Detail)
{
    public override string ToString() => $"{Action} {Kind} '{Name}'{(Detail.Length > 0 ? ": " + Detail : "")}";
}
