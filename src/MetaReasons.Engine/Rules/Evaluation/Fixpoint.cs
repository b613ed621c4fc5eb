using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Rules.Axioms;
using MetaReasons.Engine.Rules.Tables;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Engine.Rules.Evaluation;

/// <summary>
/// Semi-naive evaluation. A round first settles the schema and the class memberships that the hierarchy implies. Then
/// each axiom that is new meets all facts, and every other meets the delta.
/// </summary>
internal sealed class Fixpoint(Facts facts, bool owl)
{
    private static readonly TermMask Schema = TermMask.Of(
        Facts.Declarations,
        Rdf.First,
        Rdf.Rest,
        Rdfs.SubClassOf,
        Rdfs.SubPropertyOf,
        Rdfs.Domain,
        Rdfs.Range,
        Owl.EquivalentClass,
        Owl.EquivalentProperty,
        Owl.DisjointWith,
        Owl.PropertyDisjointWith,
        Owl.InverseOf,
        Owl.PropertyChainAxiom,
        Owl.HasKey,
        Owl.IntersectionOf,
        Owl.UnionOf,
        Owl.ComplementOf,
        Owl.OneOf,
        Owl.OnProperty,
        Owl.OnClass,
        Owl.SomeValuesFrom,
        Owl.AllValuesFrom,
        Owl.HasValue,
        Owl.MaxCardinality,
        Owl.MaxQualifiedCardinality,
        Owl.AssertionProperty
    );

    private readonly AxiomIndex axioms = new(facts);
    private readonly TermRules? termRules = owl ? new(facts) : null;

    public static bool IsSchema(int p) => Schema.Overlaps(default(TermMask).With(p));

    /// <summary>
    /// Closes the facts. It may be called again after more are added, and then works from those alone.
    /// </summary>
    public void Run()
    {
        Settle();
        while (facts.HasDelta || axioms.HasNew || termRules is { HasWork: true })
        {
            var delta = facts.TakeDelta();
            axioms.Apply(delta);
            termRules?.Apply(delta);
            Settle();
        }
    }

    /// <summary>Takes the facts as closed, so that only what is added meets the rules.</summary>
    /// <param name="checkpoint">Null for a closure that was unpacked. Its schema is then compiled again.</param>
    /// <param name="literals">Those in the statements that will be added.</param>
    /// <param name="again">What a removal took out and puts back. Transitive tables are not closed without it.</param>
    public void Resume(Checkpoint? checkpoint, int[] literals, Graph again)
    {
        if (checkpoint is null)
        {
            facts.Declare(facts.All(Rdf.Type));
            facts.Flush();
            CloseSchema();
            // The tables of partial chains are not packed, so their axioms must meet all facts again.
            axioms.TakeAsStarted(axiom => axiom is not (ChainLink { Target: < 0 } or TwinBridge));
        }
        else
        {
            foreach (var (key, pairs) in checkpoint.Auxiliary)
                facts[key].Seed(pairs);
            foreach (var p in checkpoint.Transitive)
                facts[p].IsTransitive = true;
            facts.EquatedLiterals.UnionWith(checkpoint.EquatedLiterals);
            axioms.Current = checkpoint.Axioms;
            facts.Add(again);
            if (checkpoint.Literals is { HasTwins: false } && facts.Literals.HasTwins)
                CloseSchema();
        }
        termRules?.Resume(checkpoint?.Used ?? [], literals);
    }

    public Checkpoint Save()
    {
        var auxiliary = facts.Tables.Where(table => table.Predicate <= Facts.Declarations);
        var transitive = facts.Tables.Where(table => table.IsTransitive);
        return new(
            Literals: owl ? facts.Literals : null,
            Auxiliary: [.. auxiliary.Select(table => (table.Predicate, facts.All(table.Predicate)))],
            Transitive: [.. transitive.Select(table => table.Predicate)],
            Axioms: axioms.Current,
            Used: termRules?.Used ?? [],
            EquatedLiterals: [.. facts.EquatedLiterals]
        );
    }

    /// <summary>Brings the schema, and the class memberships that the hierarchy implies, up to date.</summary>
    private void Settle()
    {
        do
        {
            facts.Flush();
            if (facts.Changed.Overlaps(Schema))
                CloseSchema();
            Inherit();
            facts.Flush();
        } while (facts.Changed.Overlaps(Schema));
    }

    private void CloseSchema()
    {
        while (facts.Changed.Overlaps(Schema))
        {
            var changed = facts.Changed;
            facts.Changed = default;
            if (owl)
                SchemaRules.Apply(facts, changed);
            facts.Flush();
        }
        axioms.Replace(AxiomCompiler.Compile(facts, owl));
        termRules?.ReadSchema();
    }

    // cax-sco: x a c, c ⊑ d → x a d. With scm-eqc1 it gives cax-eqc1 and cax-eqc2.
    private void Inherit()
    {
        var types = facts.Types;
        var subClassOf = facts[Rdfs.SubClassOf];
        var inheritance = new Composition(facts, types, subClassOf, types);
        if (types.Delta.Count >= BulkInheritance.Worthwhile && !types.IsTransitive)
            new BulkInheritance(facts).Apply(types.Delta.BySubject);
        else if (types.Delta.Count > 0)
            inheritance.JoinLeft(types.Delta);
        if (subClassOf.Delta is { Count: > 0 } added && types.Delta.Count < types.Count)
            inheritance.JoinRight(added);
    }
}
