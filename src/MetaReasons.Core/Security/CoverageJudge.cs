using MetaReasons.Core.Provenance;
using MetaReasons.Core.State;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Rules;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Core.Security;

/// <summary>Judges restrictions on full(d), so that inferred types, subproperties and owl:sameAs aliases count.</summary>
internal sealed class CoverageJudge(Access access, DatasetEntry dataset)
{
    private readonly Materialization full = access.Snapshot.Full(dataset);
    private readonly SecurityClasses classes = new(access);

    private Closure Closure => full.Closure(access.Work);

    /// <summary>A Deny rule that cannot be evaluated covers everything, and an Allow rule nothing. Both are reported.</summary>
    public Cover Of(RuleEntry rule)
    {
        if (rule.IsWhole)
            return new Cover(rule, dataset, Coverage.All);
        var restriction = rule.Restriction;
        var inputs = restriction.Query is { } query ? PolicyQuery.Of(query).Inputs(access)
            : restriction.Trace is not null ? $"{rule.Effect} {Serials.Of(access.Catalog.Users.Version)} {Serials.Of((access.Present ?? access).Catalog.Datasets.Version)}"
            : string.Join(',', classes.In(restriction).Select(classes.Inputs));
        var verdict = access.Snapshot.Store.Derived.Get(full.Serial, $"covers {restriction.Canonical} {inputs}", () => TryJudge(rule), found => found.Coverage?.Weight ?? 0);
        if (verdict.Coverage is { } coverage)
            return new Cover(rule, dataset, coverage);
        access.ReportFailure(rule, verdict.Problem!);
        return new Cover(rule, dataset, rule.Effect == Effect.Deny ? Coverage.All : Coverage.None) { Problem = verdict.Problem };
    }

    private Verdict TryJudge(RuleEntry rule)
    {
        var links = access.Snapshot.Store.Derived.Get(full.Serial, "blank links", () => BlankLinks.In(full, access.Work), found => found.Count);
        try
        {
            return new Verdict((rule.Restriction.Trace is null ? Judge(rule.Restriction) : Exactly(Traced(rule))).Describing(links), null);
        }
        catch (MrException failure) when (PolicyQuery.CannotBeEvaluated(failure))
        {
            return new Verdict(null, failure.Message);
        }
    }

    private Coverage Judge(Restriction restriction)
    {
        if (restriction.Kind == RestrictionKind.Schema)
        {
            var schema = new SchemaStatements(Closure, full.Terms);
            return new Coverage(predicates: new IdSet(schema.Predicates), test: schema.Contains) { Narrow = schema.Candidates };
        }
        if (restriction.Query is { } query)
            return Exactly(PolicyQuery.Of(query).Construct(access, dataset));
        return new Coverage(
            Resources(restriction.Class, restriction.Instance),
            restriction.Property.Count == 0 ? null : new(Ids(restriction.Property).SelectMany(p => Closure.Subjects(Rdfs.SubPropertyOf, p).Concat(Aliases(p)))),
            Resources(restriction.ObjectClass, restriction.ObjectInstance),
            IsUniversal(restriction.ObjectClass) ? IsAboutResource(full.Terms) : null);
    }

    private static Coverage Exactly(Graph statements) => new(new(statements.All().Select(triple => triple.S)), new(statements.Predicates), test: statements.Contains);

    /// <summary>The statements of base(d) that have a matching trace, in the dataset or in the source that asserts them.</summary>
    private Graph Traced(RuleEntry rule)
    {
        var names = new TraceNames(access, masks: false);
        return Graph.Union([.. access.Snapshot.Lineage.Sources(dataset).Append(dataset).Select(holder =>
            access.Snapshot.ContentOf(holder).Load(access.Work).Where(by => TraceNames.Covers(rule, names.Of(holder.Id, by))))]);
    }

    private static Func<Triple, bool> IsAboutResource(TermSource terms) => triple => triple.O >= terms.Count || !terms.IsLiteral(triple.O);

    /// <summary>Every resource is a thing, though the rules derive that only for some.</summary>
    private static bool IsUniversal(IReadOnlyList<string> types) => types.Contains(Owl.Namespace + "Thing") || types.Contains(Rdfs.Namespace + "Resource");

    private IdSet? Resources(IReadOnlyList<string> types, IReadOnlyList<string> instances) =>
        types.Count + instances.Count == 0 || IsUniversal(types) ? null : new(types.SelectMany(Members).Concat(Ids(instances).SelectMany(Aliases)));

    /// <summary>Asserting the type of a security class makes nothing a member of it.</summary>
    private IEnumerable<int> Members(string type) => access.Catalog.SecurityClasses.FindIri(type) is { } securityClass
        ? Ids(classes.Members(securityClass)).DistinctBy(Closure.Equality.Representative).SelectMany(Aliases)
        : Ids([type]).SelectMany(id => Closure.Subjects(Rdf.Type, id));

    private IEnumerable<int> Ids(IEnumerable<string> iris) => Ids(iris.Select(Term.Iri));

    private IEnumerable<int> Ids(IEnumerable<Term> terms) => terms.Select(full.Terms.Find).Where(id => id != Vocabulary.None);

    private int[] Aliases(int id) => [id, .. Closure.Equality.Aliases(id)];

    private sealed record Verdict(Coverage? Coverage, string? Problem);
}
