using MetaReasons.Engine.Terms;

namespace MetaReasons.State.Entries;

/// <summary>The metatheories, prefixes and graphs that every store has.</summary>
internal static class BuiltInNames
{
    public const string KcsNamespace = "http://www.ontotext.com/otk/2002/03/kcs.rdfs#";

    /// <summary>The graph that is made on demand from the annotations.</summary>
    public const string AnnotationsGraph = MetaTerms.Core + "annotations";

    /// <summary>The graph that is made on demand from the history.</summary>
    public const string HistoryGraph = MetaTerms.Core + "history";

    public const string Derivability = "Derivability";

    public static readonly (string Name, string Prefix, string Namespace)[] Theories =
    [
        (Derivability, "mr", MetaTerms.Core),
        ("WhereProvenance", "wp", "urn:metareasons:wp#"),
        ("HowProvenance", "prov", "http://www.w3.org/ns/prov#"),
        ("AccessControl", "ac", "urn:metareasons:ac#"),
        ("Rbac", "rbac", MetaTerms.Rbac),
        ("Trust", "tr", "urn:metareasons:tr#"),
        ("DataQuality", "dq", "urn:metareasons:dq#"),
        ("Factuality", "fc", "urn:metareasons:fc#"),
    ];

    /// <summary>The namespace of each prefix that cannot be changed.</summary>
    public static readonly IReadOnlyDictionary<string, string> Prefixes = Theories
        .Select(theory => (theory.Prefix, theory.Namespace))
        .Concat([
            ("rdf", Rdf.Namespace),
            ("rdfs", Rdfs.Namespace),
            ("owl", Owl.Namespace),
            ("xsd", Xsd.Namespace),
            ("kcs", KcsNamespace),
        ])
        .ToDictionary();
}
