using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using MetaReasons.Core.Data;
using MetaReasons.Core.Sparql;
using MetaReasons.Core.State;
using MetaReasons.Engine.Graphs;

namespace MetaReasons.Core.Security;

/// <summary>A query that an administrator wrote into a rule or a security class. It reads everything, whoever it is run for.</summary>
internal sealed partial class PolicyQuery
{
    public const string CurrentUser = "urn:metareasons:core#currentUser";



    private static readonly ConditionalWeakTable<string, PolicyQuery> Parsed = [];

    private PolicyQuery(string text)
    {
        Query = SparqlQuery.Parse(text, PrefixMap.Empty.Namespaces);
        IsPerUser = Query.Iris.Contains(CurrentUser);
        IsVolatile = Volatile().IsMatch(text);
        ReadsNamedGraphs = NamedGraphs().IsMatch(text);
    }

    public SparqlQuery Query { get; }

    public bool IsPerUser { get; }

    public bool IsVolatile { get; }

    public bool ReadsNamedGraphs { get; }

    public bool ReadsMeta => ReadsNamedGraphs && Query.Iris.Contains(Meta.MetaTerms.Core + "meta");

    /// <param name="stored">Text that <see cref="Store"/> returned.</param>
    public static PolicyQuery Of(string stored) => Parsed.GetValue(stored, text => new PolicyQuery(text));

    /// <summary>The queries on which a rule depends: those of its security classes, its restriction and its scope.</summary>
    public static IEnumerable<PolicyQuery> AllOf(RuleEntry rule, Catalog catalog) =>
        rule.Restriction.Class.Concat(rule.Restriction.ObjectClass).Select(iri => catalog.SecurityClasses.FindIri(iri)?.Query)
            .Append(rule.Restriction.Query).Append(rule.DatasetQuery).OfType<string>().Select(Of);

    /// <summary>Every IRI that a restriction names, in its lists or its query.</summary>
    public static IEnumerable<string> IrisOf(Restriction restriction) => restriction.Query is { } query ? Of(query).Query.Iris : restriction.Parts.SelectMany(part => part);

    /// <summary>Checks a query, and returns it with the store's prefixes that it uses declared, so that changing a prefix changes no rule.</summary>
    public static string Store(string text, Catalog catalog, QueryForm form, string purpose)
    {
        var query = SparqlQuery.Parse(text, catalog.PrefixMap.Namespaces);
        if (query.Form != form || (form == QueryForm.Select && query.Variables.Count != 1))
            throw Errors.Invalid($"The query of {purpose} is of the wrong kind. Write a {(form == QueryForm.Select ? "SELECT with one variable" : "CONSTRUCT")}.");
        if (query.Iris.Any(iri => iri is History.TrackingGraphs.Annotations or History.TrackingGraphs.History))
            throw new MrException(ErrorId.MrUnsupported, $"The query of {purpose} reads mr:annotations or mr:history, which do not decide access. Assert what matters at the meta level.");
        return WithPrefixes(text, query);
    }

    public static string WithPrefixes(string text, SparqlQuery parsed) =>
        string.Concat(parsed.UsedPrefixes.OrderBy(prefix => prefix.Key, StringComparer.Ordinal).Select(prefix => $"PREFIX {prefix.Key}: <{prefix.Value}> ")) + text.Trim();

    public static Dictionary<string, string> Substitutions(Actor actor) => actor.User is { } user ? new() { [CurrentUser] = user.Iri } : [];

    /// <summary>Whether a failure is the query's own, as opposed to one of the store.</summary>
    public static bool CannotBeEvaluated(MrException failure) => failure.Id is ErrorId.MrLimitExceeded or ErrorId.MrUnsupported or ErrorId.MrInvalidArgument;

    /// <summary>What the answer depends on beside its default graph, for a cache key. A failure lasts only as long as the limits.</summary>
    public string Inputs(Access access) =>
        $"{(IsPerUser ? access.Actor.User?.Iri : null)} {(ReadsNamedGraphs ? access.Snapshot.DataKey : null)} {(IsVolatile ? ObjectIds.Of(access) : null)} "
        + $"{access.Snapshot.Store.PolicyTimeout.Ticks} {access.Monitor.FactLimit}";

    /// <summary>The statements that it makes from full(d).</summary>
    /// <param name="earlier">Statements of a past state, to be read as if they still held.</param>
    public StrictResults<Triple> Construct(Access access, DatasetEntry dataset, StatementSet? earlier = null)
    {
        var context = Context(access, dataset);
        if (earlier is not null)
            context = context with { Dataset = new Extended(context.Dataset, earlier, context.Terms.Intern(Term.Iri(dataset.Iri))) };
        return StrictQuery.Construct(Query.Algebra, context, access.Snapshot.TermCount);
    }

    /// <summary>The resources that it selects from one full(d), or else from the union of them all.</summary>
    public StrictResults<Term> Select(Access access, DatasetEntry? dataset = null)
    {
        var context = Context(access, dataset);
        return StrictQuery.Select(Query.Algebra, context).Map(context.Terms.Decode);
    }

    public static QueryContext Context(Access access, DatasetEntry? dataset)
    {
        var terms = access.Snapshot.NewScope();
        var everything = new Access(access.Snapshot, Actor.Owner, access.Monitor);
        return new QueryContext(new VisibleGraphs(everything, null, terms, defaultGraph: dataset is null ? null : [dataset]), terms, access.Monitor)
        {
            IriSubstitutions = Substitutions(access.Actor),
            Timeout = access.Snapshot.Store.PolicyTimeout,
        };
    }

    /// <summary>A query's dataset with more statements in the default graph, and in that graph under its name.</summary>
    private sealed class Extended(IQueryDataset source, StatementSet more, int name) : IQueryDataset
    {
        public StatementSet Default => field ??= UnionSet.Of([source.Default, more]);

        public IEnumerable<int> GraphNames => source.GraphNames;

        public StatementSet? Named(int graphIri) => graphIri == name ? Default : source.Named(graphIri);
    }

    // Both may match too often, as inside a string, which only costs caching.
    [GeneratedRegex(@"(NOW|RAND|UUID)\s*[(#]|\\u", RegexOptions.IgnoreCase)]
    private static partial Regex Volatile();

    [GeneratedRegex(@"(GRAPH|FROM)(?![a-z]*>)|\\u", RegexOptions.IgnoreCase)]
    private static partial Regex NamedGraphs();
}
