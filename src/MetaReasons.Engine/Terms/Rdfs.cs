namespace MetaReasons.Engine.Terms;

/// <summary>The fixed ids of the rdfs: vocabulary.</summary>
internal static class Rdfs
{
    public const string Namespace = "http://www.w3.org/2000/01/rdf-schema#";

    public const int SubClassOf = 32;
    public const int SubPropertyOf = 33;
    public const int Domain = 34;
    public const int Range = 35;
    public const int Class = 36;
    public const int Resource = 37;
    public const int Literal = 38;
    public const int Datatype = 39;
    public const int Label = 40;
    public const int Comment = 41;
    public const int SeeAlso = 42;
    public const int IsDefinedBy = 43;
    public const int Member = 44;
    public const int Container = 45;
    public const int ContainerMembershipProperty = 46;

    /// <summary>The local names, in the order of their ids.</summary>
    public static readonly string[] LocalNames =
    [
        "subClassOf",
        "subPropertyOf",
        "domain",
        "range",
        "Class",
        "Resource",
        "Literal",
        "Datatype",
        "label",
        "comment",
        "seeAlso",
        "isDefinedBy",
        "member",
        "Container",
        "ContainerMembershipProperty",
    ];
}
