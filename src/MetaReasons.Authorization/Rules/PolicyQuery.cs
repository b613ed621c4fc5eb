using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using MetaReasons.Authorization.Actors;
using MetaReasons.Engine.Graphs;
using MetaReasons.State.Caching;
using MetaReasons.State.Entries;
using MetaReasons.State.Input;
using MetaReasons.State.Snapshots;
using MetaReasons.Syntax.Sparql;
using MetaReasons.Syntax.Sparql.Algebra;
using MetaReasons.Syntax.Sparql.Context;

namespace MetaReasons.Authorization.Rules;

/// <summary>
/// A query that an administrator wrote into a rule or a security class. It reads everything, whoever it is run for.
/// </summary>
internal sealed partial class PolicyQuery
{
    public const string CurrentUser = "urn:metareasons:core#currentUser";

    private static readonly ConditionalWeakTable<string, PolicyQuery> Parsed = [];

    private PolicyQuery(string text)
    {
        Query = StoredQuery.Parse(text);
        IsPerUser = Query.Iris.Contains(CurrentUser);
        IsVolatile = Volatile().IsMatch(text);
        ReadsNamedGraphs = NamedGraphs().IsMatch(text);
    }

    public SparqlQuery Query { get; }

    public bool IsPerUser { get; }

    public bool IsVolatile { get; }

    public bool ReadsNamedGraphs { get; }

    public bool ReadsMeta => ReadsNamedGraphs && Query.Iris.Contains(MetaTerms.Core + "meta");

    /// <param name="stored">Text that <see cref="Store"/> returned.</param>
    public static PolicyQuery Of(string stored) => Parsed.GetValue(stored, text => new PolicyQuery(text));

    /// <summary>
    /// The queries on which a rule depends: those of its security classes, its restriction and its scope.
    /// </summary>
    public static IEnumerable<PolicyQuery> AllOf(RuleEntry rule, Catalog catalog) =>
        rule
            .Restriction.Class.Concat(rule.Restriction.ObjectClass)
            .Select(iri => catalog.SecurityClasses.FindIri(iri)?.Query)
            .Append(rule.Restriction.Query)
            .Append(rule.DatasetQuery)
            .OfType<string>()
            .Select(Of);

    /// <summary>True if what the rule's restriction covers may depend on who asks.</summary>
    public static bool IsPersonal(Restriction restriction, Catalog catalog) =>
        restriction.Query is { } query
            ? Of(query).IsPerUser
            : catalog.SecurityClasses.Count > 0
                && restriction
                    .Class.Concat(restriction.ObjectClass)
                    .Any(iri => catalog.SecurityClasses.FindIri(iri) is { } type && Of(type.Query).IsPerUser);

    /// <summary>Every IRI that a restriction names, in its lists or its query.</summary>
    public static IEnumerable<string> IrisOf(Restriction restriction) =>
        restriction.Query is { } query ? Of(query).Query.Iris : restriction.Parts.SelectMany(part => part);

    /// <summary>
    /// Checks a query, and returns it with the store's prefixes that it uses declared, so that changing a prefix
    /// changes no rule.
    /// </summary>
    public static string Store(string text, Catalog catalog, QueryForm form, string purpose)
    {
        var query = SparqlQuery.Parse(text, catalog.PrefixMap.Namespaces);
        if (query.Form != form || (form == QueryForm.Select && query.Variables.Count != 1))
        {
            var expected = form == QueryForm.Select ? "SELECT with one variable" : "CONSTRUCT";
            throw Errors.Invalid($"The query of {purpose} is of the wrong kind. Write a {expected}.");
        }
        if (query.Iris.Any(iri => iri is BuiltInNames.AnnotationsGraph or BuiltInNames.HistoryGraph))
            throw new MrException(
                ErrorId.MrUnsupported,
                $"The query of {purpose} reads mr:annotations or mr:history, which do not decide access. "
                    + "Assert what matters at the meta level."
            );
        RefuseScopeTerms(query.Iris, $"The query of {purpose}");
        return WithPrefixes(text, query);
    }

    /// <summary>No statement has these terms, so anywhere but in a class expression they would match nothing.</summary>
    public static void RefuseScopeTerms(IEnumerable<string> iris, string user)
    {
        if (iris.Any(iri => iri is MetaTerms.Unlabelled or AtomVocabulary.HasAtom))
            throw new MrException(
                ErrorId.MrUnsupported,
                $"{user} cannot use ac:Unlabelled or mr:hasAtom. Give them to a rule's -DatasetWhere."
            );
    }

    public static string WithPrefixes(string text, SparqlQuery parsed) =>
        string.Concat(
            parsed
                .UsedPrefixes.OrderBy(prefix => prefix.Key, StringComparer.Ordinal)
                .Select(prefix => $"PREFIX {prefix.Key}: <{prefix.Value}> ")
        ) + text.Trim();

    public static Dictionary<string, string> Substitutions(Actor actor) =>
        actor.User is { } user ? new() { [CurrentUser] = user.Iri } : [];

    /// <summary>True if a failure is the query's own, as opposed to one of the store.</summary>
    public static bool CannotBeEvaluated(MrException failure) =>
        failure.Id is ErrorId.MrLimitExceeded or ErrorId.MrUnsupported or ErrorId.MrInvalidArgument;

    public QueryInputs Inputs(RuleContext context) =>
        new(
            UserIri: IsPerUser ? context.Actor.User?.Iri : null,
            Data: ReadsNamedGraphs ? context.Snapshot.DataVersion : null,
            Call: IsVolatile ? ObjectIds.Of(context) : null,
            context.Snapshot.Store.Limits.PolicyTimeout,
            context.Monitor.FactLimit
        );

    /// <summary>The statements that it makes from full(d).</summary>
    /// <param name="earlier">Statements of a past state, to be read as if they still held.</param>
    public StrictResults<Triple> Construct(RuleContext context, DatasetEntry dataset, StatementSet? earlier = null)
    {
        var query = QueryContextOf(context, dataset);
        if (earlier is not null)
            query = query with
            {
                Dataset = new Extended(query.Dataset, earlier, query.Terms.Intern(Term.Iri(dataset.Iri))),
            };
        return StrictQuery.Construct(Query.Algebra, query, context.Snapshot.TermCount);
    }

    /// <summary>The resources that it selects from one full(d), or else from the union of them all.</summary>
    public StrictResults<Term> Select(RuleContext context, DatasetEntry? dataset = null)
    {
        var query = QueryContextOf(context, dataset);
        return StrictQuery.Select(Query.Algebra, query).Map(query.Terms.Decode);
    }

    public static QueryContext QueryContextOf(RuleContext context, DatasetEntry? dataset)
    {
        var terms = context.Snapshot.NewScope();
        return new QueryContext(
            new PolicyGraphs(context.Snapshot, dataset, terms, context.Monitor),
            terms,
            context.Monitor
        )
        {
            IriSubstitutions = Substitutions(context.Actor),
            Now = context.Snapshot.Now,
            Timeout = context.Snapshot.Store.Limits.PolicyTimeout,
        };
    }

    /// <summary>
    /// A query's dataset with more statements in the default graph, and in that graph under its name.
    /// </summary>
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

/// <summary>
/// What the answer to a query depends on beside its default graph. The limits count, since a failure lasts only as long
/// as they do.
/// </summary>
/// <param name="Call">For a query that reads the clock or random numbers, the call that it was run for.</param>
internal sealed record QueryInputs(string? UserIri, DataVersion? Data, long? Call, TimeSpan Timeout, long FactLimit);
