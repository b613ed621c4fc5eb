using MetaReasons.Engine.Ontology;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Engine.Tableau;

/// <summary>The names that axioms use, and which of the properties have data as values.</summary>
internal sealed class Signature
{
    private readonly List<(Concept.Named Filler, string? Property)> mentions = [];
    private readonly List<string[]> alike = [];

    public Signature(IEnumerable<OwlAxiom> axioms)
    {
        foreach (var axiom in axioms)
            Visit(axiom);
        while (
            alike.FindAll(names => names.Any(DataProperties.Contains) && !names.All(DataProperties.Contains))
                is { Count: > 0 } mixed
        )
            DataProperties.UnionWith(mixed.SelectMany(names => names));
        Classes.UnionWith(
            mentions
                .Where(each => each.Property is null || !DataProperties.Contains(each.Property))
                .Select(each => each.Filler.Iri)
        );
        Classes.ExceptWith([Concept.Thing.Iri, Concept.Nothing.Iri]);
    }

    public HashSet<string> Classes { get; } = [];

    public HashSet<string> Properties { get; } = [];

    public HashSet<string> DataProperties { get; } = [Owl.Namespace + "bottomDataProperty"];

    public HashSet<Term> Individuals { get; } = [];

    private void Visit(OwlAxiom axiom)
    {
        switch (axiom)
        {
            case OwlAxiom.Declaration(EntityKind.Class, var iri):
                Visit([new Concept.Named(iri)]);
                break;
            case OwlAxiom.Declaration(EntityKind.Individual, var iri):
                Individuals.Add(Term.Iri(iri));
                break;
            case OwlAxiom.Declaration(EntityKind.ObjectProperty or EntityKind.DataProperty, var iri) declared:
                Use(new(iri), declared.Kind == EntityKind.DataProperty);
                break;
            case OwlAxiom.SubClassOf(var sub, var super):
                Visit([sub, super]);
                break;
            case OwlAxiom.EquivalentClasses(var members):
                Visit(members);
                break;
            case OwlAxiom.DisjointClasses(var members):
                Visit(members);
                break;
            case OwlAxiom.DisjointUnion(var whole, var members):
                Visit([whole, .. members]);
                break;
            case OwlAxiom.HasKey(var type, var key):
                Visit([type, .. key.Select(property => new Concept.Self(property))]);
                break;
            case OwlAxiom.SubPropertyOf([var sub], var super):
                Alike([sub, super]);
                break;
            case OwlAxiom.SubPropertyOf(var chain, var super):
                Visit(chain.Append(super).Select(property => new Concept.Self(property)));
                break;
            case OwlAxiom.EquivalentProperties(var members):
                Alike(members);
                break;
            case OwlAxiom.DisjointProperties(var members):
                Alike(members);
                break;
            case OwlAxiom.InverseOf(var property, var inverse):
                Alike([property, inverse]);
                break;
            case OwlAxiom.Domain(var property, var type):
                Visit([new Concept.Self(property), type]);
                break;
            case OwlAxiom.Range(var property, var type):
                Restrict(property, type);
                break;
            case OwlAxiom.Characteristics(var property, _):
                Use(property, false);
                break;
            case OwlAxiom.Instance(var individual, var type):
                Visit([new Concept.OneOf([individual]), type]);
                break;
            case OwlAxiom.Fact(var subject, var property, var target, _):
                Visit([new Concept.OneOf([subject]), new Concept.Value(property, target)]);
                break;
            case OwlAxiom.SameIndividual(var members):
                Visit([new Concept.OneOf(members)]);
                break;
            case OwlAxiom.DifferentIndividuals(var members):
                Visit([new Concept.OneOf(members)]);
                break;
        }
    }

    /// <param name="under">The property whose values these describe.</param>
    private void Visit(IEnumerable<Concept> concepts, string? under = null)
    {
        foreach (var concept in concepts)
        {
            switch (concept)
            {
                case { IsData: true }:
                    break;
                case Concept.Named named:
                    mentions.Add((named, under));
                    break;
                case Concept.And(var parts):
                    Visit(parts, under);
                    break;
                case Concept.Or(var parts):
                    Visit(parts, under);
                    break;
                case Concept.Not(var operand):
                    Visit([operand], under);
                    break;
                case Concept.OneOf(var members):
                    Individuals.UnionWith(members);
                    break;
                case Concept.Some(var property, var filler):
                    Restrict(property, filler);
                    break;
                case Concept.Only(var property, var filler):
                    Restrict(property, filler);
                    break;
                case Concept.Value(var property, var target):
                    Restrict(property, new Concept.OneOf([target]));
                    break;
                case Concept.Cardinality(var property, _, _, var filler):
                    Restrict(property, filler ?? Concept.Thing);
                    break;
                case Concept.Self(var property):
                    Use(property, false);
                    break;
            }
        }
    }

    private void Restrict(PropertyExpression property, Concept filler)
    {
        Use(property, filler.IsData);
        Visit([filler], property.Iri);
    }

    private void Alike(IReadOnlyList<PropertyExpression> properties)
    {
        alike.Add([.. properties.Select(property => property.Iri)]);
        Properties.UnionWith(alike[^1]);
    }

    private void Use(PropertyExpression property, bool withData)
    {
        Properties.Add(property.Iri);
        if (withData)
            DataProperties.Add(property.Iri);
    }
}
