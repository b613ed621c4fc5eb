namespace MetaReasons.Engine.Terms;

/// <summary>The fixed ids of the rdf: vocabulary.</summary>
internal static class Rdf
{
    public const string Namespace = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";

    public const int Type = 1;
    public const int First = 2;
    public const int Rest = 3;
    public const int Nil = 4;
    public const int Property = 5;
    public const int List = 6;
    public const int Statement = 7;
    public const int Subject = 8;
    public const int Predicate = 9;
    public const int Object = 10;
    public const int Value = 11;
    public const int LangString = 12;
    public const int PlainLiteral = 13;
    public const int XMLLiteral = 14;
    public const int HTML = 15;
    public const int Bag = 16;
    public const int Seq = 17;
    public const int Alt = 18;

    /// <summary>The local names, in the order of their ids.</summary>
    public static readonly string[] LocalNames =
    [
        "type",
        "first",
        "rest",
        "nil",
        "Property",
        "List",
        "Statement",
        "subject",
        "predicate",
        "object",
        "value",
        "langString",
        "PlainLiteral",
        "XMLLiteral",
        "HTML",
        "Bag",
        "Seq",
        "Alt",
    ];
}
