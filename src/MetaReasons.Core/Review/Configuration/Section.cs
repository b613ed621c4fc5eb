namespace MetaReasons.Core.Review.Configuration;

/// <summary>A top-level key of a configuration file, and the keys that its items may have. These are the file's format.</summary>
/// <param name="Kind">What a plan calls its items.</param>
internal sealed record Section(string Key, string Kind, string[] Texts, string[] Lists)
{
    public static readonly Section Prefixes = new("prefixes", "Prefix", ["namespace"], []);
    public static readonly Section Datasets = new("datasets", "Dataset", ["iri", "reasoning", "requireStratified"], ["derivedFrom"]);
    public static readonly Section Roles = new("roles", "Role", ["iri"], ["parents", "excludes", "excludesActive"]);
    public static readonly Section Users = new("users", "User", ["iri", "enabled"], ["roles"]);
    public static readonly Section SecurityClasses = new("securityClasses", "SecurityClass", ["iri", "query", "updatePeriod"], []);
    public static readonly Section Functions = new("functions", "Function", ["query"], []);
    public static readonly Section Rules = new(
        "rules", "SecurityRule", ["effect", "restriction", "includeInferred", "datasetWhere", "datasetQuery"], ["rights", "datasets", "users", "roles"]);
    public static readonly Section Metatheories = new("metatheories", "Metatheory", ["enabled", "namespace"], ["axioms"]);
    public static readonly Section Policies = new("policies", "Policy", ["axiom", "construct"], []);
    public static readonly Section Meta = new("meta", "MetaAssertion", [], []);

    public static readonly Section ProvenanceTypes = new("provenanceTypes", "ProvenanceType", [], ["attributes"]) { Since = 2 };

    public static readonly Section[] All = [Prefixes, Datasets, Roles, Users, SecurityClasses, Functions, ProvenanceTypes, Rules, Metatheories, Policies, Meta];

    /// <summary>The first format that has it.</summary>
    public int Since { get; private init; } = 1;
}
