namespace MetaReasons;

/// <summary>A user, with the roles and rules granted to them directly.</summary>
public sealed record UserInfo(string Name, string Iri, string[] Role, string[] Rule, bool Enabled, bool HasPassword)
{
    public override string ToString() => Name;
}
