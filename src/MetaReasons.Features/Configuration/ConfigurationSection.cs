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
        ["iri", "description", "reasoning", "requireStratified"],
        ["derivedFrom"]
    );
    public static readonly ConfigurationSection Roles = new(
        "roles",
        "Role",
        ["iri", "description", "source", "sourceId"],
        ["parents", "excludes", "excludesActive"]
    );
    public static readonly ConfigurationSection Users = new(
        "users",
        "User",
        ["iri", "displayName", "description", "source", "sourceId", "enabled", "expiresAt"],
        ["roles"]
    );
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
        ["description", "effect", "restriction", "includeInferred", "datasetWhere", "datasetQuery"],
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

    /// <summary>A list of the grants that have a start, an expiry or a description.</summary>
    public static readonly ConfigurationSection Grants = new(
        "grants",
        "Grant",
        ["user", "role", "rule", "startsAt", "expiresAt", "description"],
        []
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
        Grants,
        Metatheories,
        Policies,
        Meta,
    ];

    /// <summary>The first format that has it.</summary>
    public int Since { get; private init; } = 1;

    /// <summary>The first format that has a key of an item.</summary>
    public static int FormatOf(string key) =>
        key is "description" or "displayName" or "expiresAt" or "source" or "sourceId" ? 2 : 1;
}
