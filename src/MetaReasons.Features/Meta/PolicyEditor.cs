using MetaReasons.Authorization.Rules;
using MetaReasons.Authorization.Views;
using MetaReasons.Engine.Ontology;
using MetaReasons.Features.Shared;
using MetaReasons.State.Entries;
using MetaReasons.State.Input;
using MetaReasons.Syntax.Sparql.Algebra;

namespace MetaReasons.Features.Meta;

/// <summary>Makes, changes and removes policies. Those that return a string return the name as stored.</summary>
internal sealed class PolicyEditor(Update update)
{
    private Catalog Catalog => update.CatalogForAdmin;

    public string New(PolicyInput input)
    {
        var policy = new PolicyEntry([], null, null)
        {
            Id = Catalog.NextId,
            Name = Names.CheckedForList(input.Name, "policy"),
        };
        if (input is { Axiom: null, Construct: null })
            throw Errors.Invalid($"The policy '{policy.Name}' says nothing. Give -Axiom or -Construct.");
        return Put(policy, input);
    }

    public string Set(PolicyInput input)
    {
        var policy = Catalog.Policies.Get(input.Name);
        return Put(
            input.NewName is null ? policy : policy with { Name = Names.CheckedForList(input.NewName, "policy") },
            input
        );
    }

    public void Remove(string name) => update.Catalog = Catalog.Remove(Catalog.Policies.Get(name));

    private string Put(PolicyEntry old, PolicyInput input)
    {
        var policy = input switch
        {
            { Axiom: null, Construct: null } => old,
            { Axiom: { } axiom, Construct: null } => WithAxiom(old, axiom),
            { Axiom: null, Construct: { } construct } => WithConstruct(old, construct),
            _ => throw Errors.Invalid(
                $"The policy '{old.Name}' has both an axiom and a query. "
                    + "Give -Axiom or -Construct, or make two policies."
            ),
        };
        if (policy != Catalog.Policies.Find(policy.Id))
            update.Catalog = Catalog.Put(policy);
        return policy.Name;
    }

    private PolicyEntry WithAxiom(PolicyEntry policy, string text)
    {
        var syntax = new MetaSyntax(update.View);
        var axiom = syntax.Axiom(text, update.View.Privileged.Snapshot.Meta.Base(update.Monitor));
        var stored = ManchesterPrinter.FullIris.Print(axiom);
        if (stored == policy.Axiom)
            return policy;
        axiom = Nominals.AsValues(axiom);
        new RlProfile(syntax.Printer) { SingleValued = MetaTerms.RequestProperties }.Check(axiom);

        // No blank label that can be typed has a dot, so no assertion can reach into the axiom by chance.
        Term[] terms =
        [
            .. RdfMapping
                .Of(axiom, $"policy.{policy.Id}.")
                .SelectMany(triple => new[] { triple.S, triple.P, triple.O }),
        ];
        string[] iris = [.. terms.Where(term => term.Kind == TermKind.Iri).Select(term => term.Value).Distinct()];
        ConstructCheck.RefuseCurrentUser(iris);
        PolicyQuery.RefuseScopeTerms(iris, "A policy");
        Warn(policy, iris, [.. Defined(axiom)]);
        return policy with
        {
            Statements = [.. terms.Select(update.Terms.Intern)],
            Axiom = stored,
            Construct = null,
            IsAuthorization = false,
        };
    }

    private PolicyEntry WithConstruct(PolicyEntry policy, string text)
    {
        var stored = PolicyQuery.Store(text, Catalog, QueryForm.Construct, "a policy");
        var query = PolicyQuery.Of(stored).Query;
        var isAuthorization = ConstructCheck.Check(query);
        var constants = query.Algebra.Symbols.Constants;
        var concluded = query
            .Algebra.Template.SelectMany(triple => new[] { triple.P, triple.O })
            .Where(node => !node.IsVariable)
            .Select(node => constants[~node.Code].Value);
        string[] iris = [.. constants.Where(term => term.Kind == TermKind.Iri).Select(term => term.Value).Distinct()];
        Warn(policy, iris, [.. concluded]);
        foreach (var constant in constants)
            update.Terms.Intern(constant);
        return stored == policy.Construct
            ? policy
            : policy with
            {
                Statements = [],
                Axiom = null,
                Construct = stored,
                IsAuthorization = isAuthorization,
            };
    }

    /// <summary>Warns of unknown IRIs. It must run before they are interned, which makes them known.</summary>
    private void Warn(PolicyEntry policy, string[] iris, string[] defined)
    {
        update.UnknownTerms.Warn($"The policy '{policy.Name}'", iris.Except(defined));
        update.UnknownTerms.WarnOfNearMisses($"The policy '{policy.Name}'", iris.Intersect(defined));
    }

    /// <summary>The names that an axiom may well be the first to use.</summary>
    private static IEnumerable<string> Defined(OwlAxiom axiom) =>
        axiom switch
        {
            OwlAxiom.Declaration(_, var iri) => [iri],
            OwlAxiom.SubClassOf(var sub, var super) => [.. NameOf(sub), .. Concluded(super)],
            OwlAxiom.EquivalentClasses(var members) => members.SelectMany(NameOf),
            OwlAxiom.SubPropertyOf([var sub], var super) => [sub.Iri, super.Iri],
            OwlAxiom.SubPropertyOf(_, var super) => [super.Iri],
            OwlAxiom.EquivalentProperties(var members) => members.Select(member => member.Iri),
            OwlAxiom.InverseOf(var property, var inverse) => [property.Iri, inverse.Iri],
            OwlAxiom.Domain(var property, var type) => [property.Iri, .. Concluded(type)],
            OwlAxiom.Range(var property, var type) => [property.Iri, .. Concluded(type)],
            OwlAxiom.Characteristics(var property, _) => [property.Iri],
            OwlAxiom.Instance(var individual, var type) => [individual.Value, .. Concluded(type)],
            OwlAxiom.Fact(_, var property, var target, IsNegative: false) => [property.Iri, target.Value],
            _ => [],
        };

    private static IEnumerable<string> NameOf(Concept concept) => concept is Concept.Named(var iri) ? [iri] : [];

    private static IEnumerable<string> Concluded(Concept concept) =>
        concept switch
        {
            Concept.And(var parts) => parts.SelectMany(Concluded),
            Concept.Only(_, var filler) => Concluded(filler),
            Concept.Value(var property, var target) => [property.Iri, target.Value],
            _ => NameOf(concept),
        };
}
