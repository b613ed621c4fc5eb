using System.Diagnostics;

namespace MetaReasons.Engine.Ontology;

/// <summary>Walks an axiom and its class expressions, and reports each name that it meets.</summary>
internal abstract class AxiomWalker
{
    /// <summary>Meets a class or a datatype.</summary>
    /// <param name="valueOf">The property whose values it describes, if it stands in a range or a filler.</param>
    protected abstract void OnClass(string iri, string? valueOf);

    /// <param name="hasData">True if this use shows that the property's values are literals.</param>
    protected abstract void OnProperty(PropertyExpression property, bool hasData);

    /// <summary>Meets an individual or a literal.</summary>
    protected abstract void OnTerm(Term term);

    /// <summary>Meets a range or a filler, before the names in it.</summary>
    protected virtual void OnFiller(PropertyExpression property, Concept filler) { }

    /// <summary>Meets properties that an axiom compares, so that all or none of them have literals as values.</summary>
    protected virtual void OnCompared(Items<PropertyExpression> properties) { }

    /// <summary>False to pass over an expression and every name in it.</summary>
    protected virtual bool Enters(Concept concept) => true;

    protected void Walk(OwlAxiom axiom)
    {
        switch (axiom)
        {
            case OwlAxiom.Declaration(EntityKind.Individual, var iri):
                OnTerm(Term.Iri(iri));
                break;
            case OwlAxiom.Declaration(EntityKind.Class or EntityKind.Datatype, var iri):
                Walk(new Concept.Named(iri));
                break;
            case OwlAxiom.Declaration(var kind, var iri):
                OnProperty(new(iri), hasData: kind == EntityKind.DataProperty);
                break;
            case OwlAxiom.SubClassOf(var sub, var super):
                Walk(sub);
                Walk(super);
                break;
            case OwlAxiom.EquivalentClasses(var members):
                Walk(members);
                break;
            case OwlAxiom.DisjointClasses(var members):
                Walk(members);
                break;
            case OwlAxiom.DisjointUnion(var whole, var members):
                Walk(whole);
                Walk(members);
                break;
            case OwlAxiom.HasKey(var type, var key):
                WalkProperties(key);
                Walk(type);
                break;
            case OwlAxiom.SubPropertyOf([var sub], var super):
                WalkCompared([sub, super]);
                break;
            case OwlAxiom.SubPropertyOf(var chain, var super):
                WalkProperties([.. chain, super]);
                break;
            case OwlAxiom.EquivalentProperties(var members):
                WalkCompared(members);
                break;
            case OwlAxiom.DisjointProperties(var members):
                WalkCompared(members);
                break;
            case OwlAxiom.InverseOf(var property, var inverse):
                WalkCompared([property, inverse]);
                break;
            case OwlAxiom.Domain(var property, var type):
                OnProperty(property, hasData: false);
                Walk(type);
                break;
            case OwlAxiom.Range(var property, var type):
                WalkRestriction(property, type);
                break;
            case OwlAxiom.Characteristics(var property, _):
                OnProperty(property, hasData: false);
                break;
            case OwlAxiom.Instance(var individual, var type):
                OnTerm(individual);
                Walk(type);
                break;
            case OwlAxiom.Fact(var subject, var property, var target, _):
                OnTerm(subject);
                WalkValue(property, target);
                break;
            case OwlAxiom.SameIndividual(var members):
                Walk(new Concept.OneOf(members));
                break;
            case OwlAxiom.DifferentIndividuals(var members):
                Walk(new Concept.OneOf(members));
                break;
            default:
                throw new UnreachableException();
        }
    }

    private void Walk(Concept concept, string? valueOf = null)
    {
        if (!Enters(concept))
            return;
        switch (concept)
        {
            case Concept.Named(var iri):
                OnClass(iri, valueOf);
                break;
            case Concept.Faceted(var datatype, _):
                OnClass(datatype, valueOf);
                break;
            case Concept.And(var parts):
                Walk(parts, valueOf);
                break;
            case Concept.Or(var parts):
                Walk(parts, valueOf);
                break;
            case Concept.Not(var operand):
                Walk(operand, valueOf);
                break;
            case Concept.OneOf(var members):
                foreach (var member in members)
                    OnTerm(member);
                break;
            case Concept.Some(var property, var filler):
                WalkRestriction(property, filler);
                break;
            case Concept.Only(var property, var filler):
                WalkRestriction(property, filler);
                break;
            case Concept.Cardinality(var property, _, _, var filler):
                WalkRestriction(property, filler);
                break;
            case Concept.Self(var property):
                WalkRestriction(property, null);
                break;
            case Concept.Value(var property, var target):
                WalkValue(property, target);
                break;
            default:
                throw new UnreachableException();
        }
    }

    private void Walk(Items<Concept> concepts, string? valueOf = null)
    {
        foreach (var concept in concepts)
            Walk(concept, valueOf);
    }

    private void WalkRestriction(PropertyExpression property, Concept? filler)
    {
        OnProperty(property, hasData: filler is { IsData: true });
        if (filler is null)
            return;
        OnFiller(property, filler);
        Walk(filler, valueOf: property.Iri);
    }

    private void WalkValue(PropertyExpression property, Term target)
    {
        OnProperty(property, hasData: target.Kind == TermKind.Literal);
        OnTerm(target);
    }

    private void WalkProperties(Items<PropertyExpression> properties)
    {
        foreach (var property in properties)
            OnProperty(property, hasData: false);
    }

    private void WalkCompared(Items<PropertyExpression> properties)
    {
        WalkProperties(properties);
        OnCompared(properties);
    }
}
