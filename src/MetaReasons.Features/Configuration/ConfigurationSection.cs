namespace MetaReasons.Features.Configuration;

/// <summary>
/// A top-level key of a configuration file, and the keys that its items may have. These are the file's format.
/// </summary>
/// <param name="Kind">What a plan calls its items.</param>
internal sealed record ConfigurationSection(string Key, string Kind, string[] Texts, string[] Lists)
{
    public static readonly ConfigurationSection Prefixes = new("prefixes", "Prefix", ["namespace"], []);
    public static readonly ConfigurationSection Datasets = new(
        "datasets",
        "Dataset",
        ["iri", "reasoning", "requireStratified"],
        ["derivedFrom"]
    );
    public static readonly ConfigurationSection Roles = new(
        "roles",
        "Role",
        ["iri"],
        ["parents", "excludes", "excludesActive"]
    );
    public static readonly ConfigurationSection Users = new("users", "User", ["iri", "enabled"], ["roles"]);
    public static readonly ConfigurationSection SecurityClasses = new(
        "securityClasses",
        "SecurityClass",
        ["iri", "query", "updatePeriod"],
        []
    );
    public static readonly ConfigurationSection Functions = new("functions", "Function", ["query"], []);
    public static readonly ConfigurationSection Rules = new(
        "rules",
        "SecurityRule",
        ["effect", "restriction", "includeInferred", "datasetWhere", "datasetQuery"],
        ["rights", "datasets", "users", "roles"]
    );
    public static readonly ConfigurationSection Metatheories = new(
        "metatheories",
        "Metatheory",
        ["enabled", "namespace"],
        ["axioms"]
    );
    public static readonly ConfigurationSection Policies = new("policies", "Policy", ["axiom", "construct"], []);
    public static readonly ConfigurationSection Meta = new("meta", "MetaAssertion", [], []);

    public static readonly ConfigurationSection ProvenanceTypes = new(
        "provenanceTypes",
        "ProvenanceType",
        [],
        ["attributes"]
    )
    {
        Since = 2,
    };

    public static readonly ConfigurationSection[] All =
    [
        Prefixes,
        Datasets,
        Roles,
        Users,
        SecurityClasses,
        Functions,
        ProvenanceTypes,
        Rules,
        Metatheories,
        Policies,
        Meta,
    ];

    /// <summary>The first format that has it.</summary>
    public int Since { get; private init; } = 1;
}
