using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Ontology;
using MetaReasons.Engine.Rules.Closures;
using MetaReasons.Engine.Terms;
using MetaReasons.State.Caching;
using MetaReasons.State.Closures;
using MetaReasons.State.Contents;
using MetaReasons.State.Entries;
using MetaReasons.Syntax.Sparql;

namespace MetaReasons.Authorization.Rules;

/// <summary>
/// Judges restrictions on full(d), so that inferred types, subproperties and owl:sameAs aliases count.
/// </summary>
internal sealed class CoverageJudge(RuleContext context, DatasetEntry dataset)
{
    private readonly Materialization full = context.Snapshot.Full(dataset);
    private readonly SecurityClasses classes = new(context);

    private Closure Closure => full.Closure(context.Monitor);

    private DerivedCache Cache => context.Snapshot.Store.Derived;

    private Graph Links =>
        Cache.Get(full.Serial, new BlankLinksKey(), () => BlankLinks.In(full, context.Monitor), found => found.Count);

    private SchemaStatements Schema =>
        Cache.Get(full.Serial, new SchemaKey(), () => new SchemaStatements(Closure, full.Terms), _ => 0);

    /// <summary>
    /// A Deny rule that cannot be evaluated covers everything, and an Allow rule nothing. Both are reported.
    /// </summary>
    public RuleCoverage Of(RuleEntry rule)
    {
        if (rule.IsWhole)
            return new RuleCoverage(rule, dataset, Coverage.All);

        var cover = JudgeOnce(rule, KeyOf(rule), doubts => Judge(rule, doubts));
        if (rule.Restriction.Trace is null)
            return cover;

        var hasOwnStatements = context.Snapshot.Lineage.Sources(dataset).Append(dataset).Any(context.Owns);
        return hasOwnStatements ? cover with { ByOthers = () => ByOthers(rule) } : cover;
    }

    /// <summary>The schema, with the ontology's header: all that says nothing about individuals.</summary>
    public Coverage SchemaAndHeader() =>
        Cache.Get(
            full.Serial,
            new SchemaAndHeaderKey(),
            () =>
            {
                var schema = Schema;
                var ontologies = Closure.Subjects(Rdf.Type, Owl.Ontology).ToHashSet();
                return new Coverage(test: triple =>
                    schema.Contains(triple) || ontologies.Contains(triple.S)
                ).Describing(Links);
            },
            coverage => coverage.Weight
        );

    /// <summary>
    /// What a Deny covers in this past state because of what it covers today: the same statements under earlier
    /// aliases, the earlier values of the same properties, what its query would return if they were still there, and
    /// their blank nodes.
    /// </summary>
    public RuleCoverage Earlier(RuleCoverage today, RuleContext present)
    {
        var current = present.Snapshot.Full(today.Dataset);
        if (today.Coverage.IsAll || current == full)
            return today;

        return JudgeOnce(today.Rule, new EarlierKey(today.Coverage.Serial), doubts =>
        {
            var then = Closure.Statements;
            var now = current.Closure(context.Monitor).Statements;
            var gone =
                then is Graph old && now is Graph kept
                    ? old.Except(kept)
                    : Graph.Of(then.All().Where(triple => !now.Contains(triple)));
            var coveredToday = today.Coverage.Select(now);
            bool IsEarlierValue(Triple triple) =>
                Aliases(triple.S)
                    .Any(subject =>
                        today.Coverage.Covers(triple with { S = subject })
                        || coveredToday.Match(subject, triple.P, Vocabulary.None).Any()
                    );

            var returned = Graph.Empty;
            if (today.Rule.Restriction.Query is { } query && !gone.IsEmpty)
            {
                var results = PolicyQuery.Of(query).Construct(present, today.Dataset, gone);
                returned = Graph.Of(Counted(results, Effect.Deny, doubts)).Where(then.Contains);
            }
            return Coverage.Exactly(Graph.Union([today.Coverage.Select(then), gone.Where(IsEarlierValue), returned]));
        });
    }

    private RestrictionKey KeyOf(RuleEntry rule)
    {
        var restriction = rule.Restriction;
        if (restriction.Query is { } query)
            return new RestrictionKey(restriction, rule.Effect) { Query = PolicyQuery.Of(query).Inputs(context) };
        if (restriction.Trace is not null)
        {
            var users = ObjectIds.Of(context.Catalog.Users.Version);
            var datasets = ObjectIds.Of((context.Present ?? context).Catalog.Datasets.Version);
            return new RestrictionKey(restriction, rule.Effect) { Names = (users, datasets) };
        }

        Items<ClassInputs> inputs = [.. classes.In(restriction).Select(classes.Inputs)];
        return new RestrictionKey(restriction, inputs.Count == 0 ? null : rule.Effect) { Classes = inputs };
    }

    /// <summary>
    /// Judges a rule, or finds the verdict in the cache. Failures and doubts are reported either way.
    /// </summary>
    /// <param name="judge">Computes the coverage, and adds to the list why any rows are in doubt.</param>
    private RuleCoverage JudgeOnce(RuleEntry rule, CacheKey<Verdict> key, Func<List<string>, Coverage> judge)
    {
        var verdict = Cache.Get(full.Serial, key, () => TryJudge(judge), found => found.Coverage?.Weight ?? 0);
        if (verdict.Coverage is not { } coverage)
        {
            context.ReportFailure(rule, verdict.Problem!);
            return new RuleCoverage(rule, dataset, rule.Effect == Effect.Deny ? Coverage.All : Coverage.None)
            {
                Problem = verdict.Problem,
            };
        }

        if (verdict.Problem is not null)
            context.ReportDoubt(rule, verdict.Problem);
        return new RuleCoverage(rule, dataset, coverage) { Doubt = verdict.Problem };
    }

    private Verdict TryJudge(Func<List<string>, Coverage> judge)
    {
        var links = Links;
        try
        {
            List<string> doubts = [];
            return new Verdict(judge(doubts).Describing(links), doubts.FirstOrDefault());
        }
        catch (MrException failure) when (PolicyQuery.CannotBeEvaluated(failure))
        {
            return new Verdict(null, failure.Message);
        }
    }

    /// <summary>The results that count for a rule with this effect. Any problem is added to the doubts.</summary>
    private static IEnumerable<T> Counted<T>(StrictResults<T> results, Effect effect, List<string> doubts)
    {
        if (results.Problem is not null)
            doubts.Add(results.Problem);
        return results.For(effect);
    }

    private Coverage ByOthers(RuleEntry rule) =>
        JudgeOnce(rule, KeyOf(rule) with { WithoutOwner = context.Actor.Id }, _ =>
            Coverage.Exactly(Traced(rule, by => by.Owner != context.Actor.Id))
        ).Coverage;

    private Coverage Judge(RuleEntry rule, List<string> doubts)
    {
        var restriction = rule.Restriction;
        if (restriction.Trace is not null)
            return Coverage.Exactly(Traced(rule, _ => true));
        if (restriction.Kind == RestrictionKind.Schema)
        {
            var schema = Schema;
            return new Coverage(predicates: new IdSet(schema.Predicates), test: schema.Contains)
            {
                Narrow = schema.Candidates,
                TestMeaning = schema.Meaning,
            };
        }

        if (restriction.Query is { } query)
        {
            var results = PolicyQuery.Of(query).Construct(context, dataset);
            return Coverage.Exactly(Graph.Of(Counted(results, rule.Effect, doubts)));
        }
        return JudgePattern(rule, doubts);
    }

    /// <summary>Judges a restriction that lists classes, instances or properties.</summary>
    private Coverage JudgePattern(RuleEntry rule, List<string> doubts)
    {
        IEnumerable<int> Members(string type)
        {
            if (context.Catalog.SecurityClasses.FindIri(type) is not { } securityClass)
                return Ids([type]).SelectMany(id => Closure.Subjects(Rdf.Type, id));

            // Asserting the type of a security class makes nothing a member of it.
            var members = Counted(classes.Members(securityClass), rule.Effect, doubts);
            return Ids(members).DistinctBy(Closure.Equality.Representative).SelectMany(Aliases);
        }

        bool IsPlain(string type) =>
            context.Catalog.SecurityClasses.FindIri(type) is null && Ids([type]).All(Closure.IsPlainClass);

        IdSet? Resources(IReadOnlyList<string> types, IReadOnlyList<string> instances)
        {
            if (types.Count + instances.Count == 0 || IsUniversal(types))
                return null;
            var others = types
                .Where(type => !IsPlain(type))
                .SelectMany(Members)
                .Concat(Ids(instances).SelectMany(Aliases));
            return ClassMembers
                .Of([.. Ids(types.Where(IsPlain)).Distinct().Order()], Closure.Facts[Rdf.Type])
                .With([.. others], leaving: []);
        }

        var restriction = rule.Restriction;
        return new Coverage(
            subjects: Resources(restriction.Class, restriction.Instance),
            predicates: Properties(restriction.Property),
            objects: Resources(restriction.ObjectClass, restriction.ObjectInstance),
            test: IsUniversal(restriction.ObjectClass) ? IsAboutResource(full.Terms) : null
        )
        {
            TestMeaning = nameof(IsAboutResource),
        };
    }

    /// <summary>
    /// The properties with their subproperties and aliases; null, for any property, if none is listed.
    /// </summary>
    private IdSet? Properties(IReadOnlyList<string> iris)
    {
        if (iris.Count == 0)
            return null;
        return new IdSet(Ids(iris).SelectMany(p => Closure.Subjects(Rdfs.SubPropertyOf, p).Concat(Aliases(p))));
    }

    /// <summary>
    /// The statements of base(d) that have a matching trace, in the dataset or in the source that asserts them.
    /// </summary>
    private Graph Traced(RuleEntry rule, Func<Assertor, bool> counts)
    {
        var names = new TraceNames(context);
        Graph TracedIn(DatasetEntry holder)
        {
            var assertions = context.Snapshot.ContentOf(holder).Load(context.Monitor);
            return assertions.Where(by => counts(by) && names.Covers(rule, holder.Id, by));
        }

        var holders = context.Snapshot.Lineage.Sources(dataset).Append(dataset);
        return Graph.Union([.. holders.Select(TracedIn)]);
    }

    private static Func<Triple, bool> IsAboutResource(TermSource terms) =>
        triple => triple.O >= terms.Count || !terms.IsLiteral(triple.O);

    /// <summary>Every resource is a thing, though the rules derive that only for some.</summary>
    private static bool IsUniversal(IReadOnlyList<string> types) =>
        types.Contains(Owl.Namespace + "Thing") || types.Contains(Rdfs.Namespace + "Resource");

    private IEnumerable<int> Ids(IEnumerable<string> iris) => Ids(iris.Select(Term.Iri));

    private IEnumerable<int> Ids(IEnumerable<Term> terms) =>
        terms.Select(full.Terms.Find).Where(id => id != Vocabulary.None);

    private int[] Aliases(int id) => [id, .. Closure.Equality.Aliases(id)];

    /// <param name="Coverage">Null if the rule cannot be evaluated.</param>
    /// <param name="Problem">Why not, or else why some rows are in doubt.</param>
    private sealed record Verdict(Coverage? Coverage, string? Problem);

    /// <param name="Effect">Null where an Allow and a Deny cover the same.</param>
    private sealed record RestrictionKey(Restriction Restriction, Effect? Effect) : CacheKey<Verdict>
    {
        public QueryInputs? Query { get; init; }

        public Items<ClassInputs>? Classes { get; init; }

        /// <summary>The versions of the tables that give a trace its names.</summary>
        public (long Users, long Datasets)? Names { get; init; }

        /// <summary>The user whose own assertions are left out.</summary>
        public int? WithoutOwner { get; init; }
    }

    /// <param name="Today">The serial of what the rule covers in the present.</param>
    private sealed record EarlierKey(long Today) : CacheKey<Verdict>;

    private sealed record SchemaKey : CacheKey<SchemaStatements>;

    private sealed record BlankLinksKey : CacheKey<Graph>;

    private sealed record SchemaAndHeaderKey : CacheKey<Coverage>;
}
