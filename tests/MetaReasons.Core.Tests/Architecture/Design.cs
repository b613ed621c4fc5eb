namespace MetaReasons.Core.Tests.Architecture;

/// <summary>Who may use what. A change here is a change of the design, and wants a review as one.</summary>
internal static class Design
{
    /// <summary>From the bottom up. A floor uses only those below it.</summary>
    public static readonly string[][] Floors =
    [
        ["Model"],
        ["Engine"],
        ["Syntax"],
        ["State"],
        ["Authorization", "Storage"],
        ["Features"],
        ["Connections"],
        ["Server"],
        ["PowerShell"],
    ];

    /// <summary>The types that lead to statements with nobody's rights applied.</summary>
    public static readonly string[] RawTypes =
    [
        "PrivilegedView",
        "Access",
        "RuleContext",
        "Writer",
        "WriteSession",
        "Snapshot",
        "Store",
        "Transaction",
        "Content",
        "Materialization",
        "MetaLevel",
        "DerivedCache",
        "IStoreState",
        "IStoreServices",
        "IStoreBackend",
        "IHistoryStore",
        "IClosureStore",
    ];

    /// <summary>The only folders and types of the features and hosts that may use those, and why.</summary>
    public static readonly Dictionary<string, string> Privileged = new()
    {
        ["Features/Review"] = "Findings, comparisons and the report look at every user's view. They take Admin.",
        ["Features/Decisions"] = "It says why a user has a right or lacks it. Without Admin, every no reads the same.",
        ["Features/Restoring"] = "A restore brings back owners and traces, and a rewrite changes the history itself.",
        ["Features/Erasing"] =
            "An erasure must find a statement in every state, and know whom its absence would let in.",
        ["Features/Citations"] = "A citation keeps statements outside any dataset. Its reader's rules filter them.",
        ["Features/Data/Materializer"] =
            "It saves full closures for an administrator, and reports the user's own counts.",
        ["Features/Traces/TraceAudit"] = "It reads every trace, for the store's owner only.",
        ["Features/Shared/MetaCleanup"] = "A removed dataset must lose its labels, hidden ones too.",
        ["Features/Meta/PolicyEditor"] = "An axiom must parse the same for every administrator.",
        ["Features/Quality/QualityRecorder"] = "New figures must replace the old ones, hidden ones too.",
    };

    /// <summary>
    /// Those beside the privileged that may reason over a closure which still holds denied statements. Each takes them
    /// out of what it shows.
    /// </summary>
    public static readonly string[] ClosureUsers = ["AxiomGoals", "ContentMeasures", "Justifier", "QuestionRouter"];

    /// <summary>
    /// Those that may pack statements for a copy. A batch holds hidden traces and notes, which they only pass on.
    /// </summary>
    public static readonly string[] BatchUsers =
    [
        "GraphEditor",
        "RunningAgent",
        "SparqlUpdateRunner",
        "StatementEditor",
        "Transfers",
    ];

    /// <summary>The features that each may use, beside Shared. One that is not listed uses no other.</summary>
    public static readonly Dictionary<string, string[]> FeatureUses = new()
    {
        ["Annotations"] = ["Data"],
        ["Citations"] = ["History", "Provenance"],
        ["Completion"] = ["Administration", "Data", "Meta", "Provenance"],
        ["Configuration"] = ["Administration", "Data", "Meta", "Provenance", "Traces"],
        ["Data"] = ["Http"],
        ["Decisions"] = ["Administration", "Explanations"],
        ["Directories"] = ["Administration", "Csv"],
        ["Erasing"] = ["Citations"],
        ["Explanations"] = ["Ontologies"],
        ["History"] = ["Annotations", "Provenance"],
        ["Meta"] = ["Data"],
        ["Processes"] = ["Traces"],
        ["Provenance"] = ["Explanations", "Ontologies"],
        ["Publishing"] = ["Http"],
        ["Quality"] = ["Ontologies"],
        ["Queries"] = ["Data", "History"],
        ["Restoring"] = ["Data", "History"],
        ["Review"] = ["Administration", "Configuration", "Data", "Decisions", "Explanations", "Ontologies"],
        ["Tables"] = ["Csv", "Data"],
    };

    /// <summary>
    /// The one folder or floor that may use each package. A package that is not listed may not be used.
    /// </summary>
    public static readonly Dictionary<string, string> Packages = new()
    {
        ["Microsoft.Data.Sqlite"] = "Storage/Sqlite",
        ["SQLitePCLRaw"] = "Storage/Sqlite",
        ["Npgsql"] = "Storage/Postgres",
        ["dotNetRdf"] = "Syntax/Formats/DotNetRdf",
        ["HtmlAgilityPack"] = "Syntax/Formats/DotNetRdf",
        ["Newtonsoft.Json"] = "Syntax/Formats/DotNetRdf",
        ["SharpCompress"] = "Syntax/Formats/Streams",
        ["Sep"] = "Features/Csv",
        ["System.DirectoryServices.Protocols"] = "Features/Directories",
        ["YamlDotNet"] = "Features/Configuration",
        ["Microsoft.AspNetCore.WebUtilities"] = "Server/Routes",
        ["Microsoft.AspNetCore"] = "Server/Hosting",
        ["Microsoft.Extensions"] = "Server/Hosting",
        ["Microsoft.IdentityModel"] = "Server/Logins",
        ["Prometheus"] = "Server/Monitoring",
        ["System.Management.Automation"] = "PowerShell",
    };
}
