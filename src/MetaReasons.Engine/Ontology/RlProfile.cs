using MetaReasons.Engine.Datatypes;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Engine.Ontology;

/// <summary>
/// The grammar of OWL 2 RL. An expression is a condition where it picks individuals, and a conclusion where it says
/// something of them.
/// </summary>
internal sealed class RlProfile(ManchesterPrinter printer)
{
    private static readonly string[] TopAndBottomProperties =
    [
        Vocabulary.IriOf(Owl.TopObjectProperty),
        Vocabulary.IriOf(Owl.BottomObjectProperty),
        Vocabulary.IriOf(Owl.TopDataProperty),
        Vocabulary.IriOf(Owl.BottomDataProperty),
    ];

    private static readonly string[] SupportedDatatypes = Array.ConvertAll(Datatype.Supported, Vocabulary.IriOf);

    /// <summary>The properties that are known to have exactly one value, so that "only" is a condition too.</summary>
    public IReadOnlyCollection<string> SingleValued { get; init; } = [];

    /// <summary>Throws MrUnsupported for the first part that is outside the profile.</summary>
    public void Check(OwlAxiom axiom)
    {
        (IEnumerable<Concept> Conditions, IEnumerable<Concept> Conclusions) sides = axiom switch
        {
            OwlAxiom.SubClassOf(var sub, var super) => ([sub], [super]),
            OwlAxiom.EquivalentClasses(var members) when members.Any(member => member.IsData) => throw Outside(
                printer.Print(axiom),
                "the rules do not read datatype definitions. For a threshold, write a policy with -Construct"
            ),
            OwlAxiom.EquivalentClasses(var members) => (members, members),
            OwlAxiom.DisjointClasses(var members) => (members, []),
            OwlAxiom.HasKey(var type, _) => ([type], []),
            OwlAxiom.Domain(_, var type) => ([], [type]),
            OwlAxiom.Range(_, var type) => ([], [type]),
            OwlAxiom.Instance(_, var type) => ([], [type]),
            OwlAxiom.DisjointUnion => throw Outside(
                "DisjointUnionOf",
                "it concludes one of several classes without saying which. Use SubClassOf and DisjointClasses"
            ),
            OwlAxiom.Characteristics(_, var kinds) when kinds.Contains(Characteristic.Reflexive) => throw Outside(
                "Reflexive",
                "it speaks of everything there is. Write a policy with -Construct for the members of one class"
            ),
            _ => ([], []),
        };
        Each(sides.Conditions, Condition);
        Each(sides.Conclusions, Conclusion);
        var topOrBottom = RdfMapping
            .Of(axiom, "")
            .SelectMany(triple => new[] { triple.S, triple.P, triple.O })
            .FirstOrDefault(term => term.Kind == TermKind.Iri && TopAndBottomProperties.Contains(term.Value));
        if (topOrBottom is not null)
        {
            throw Outside(
                printer.Print(topOrBottom),
                "the rules give the top and bottom properties no meaning. Name a property of your own"
            );
        }
    }

    private void Condition(Concept concept)
    {
        switch (concept)
        {
            case { IsData: true }:
                DataRange(concept);
                break;
            case Concept.Named when concept != Concept.Thing:
            case Concept.OneOf or Concept.Value:
                break;
            case Concept.And(var parts):
                Each(parts, Condition);
                break;
            case Concept.Or(var parts):
                Each(parts, Condition);
                break;
            case Concept.Only({ IsInverse: false } property, var filler) when SingleValued.Contains(property.Iri):
                Condition(filler);
                break;
            case Concept.Some(_, var filler):
                Filler(filler);
                break;
            case Concept.Named:
                throw Outside(
                    concept,
                    "as a condition it speaks of everything there is. Name a class, such as mr:Dataset"
                );
            case Concept.Self:
                throw Outside(concept, "no rule reads Self. Write a policy with -Construct");
            case Concept.Cardinality { Bound: Bound.Min }:
                throw Outside(
                    concept,
                    "a condition cannot count. Write 'some' for at least one, or a policy with -Construct"
                );
            default:
                throw Outside(
                    concept,
                    "as a condition it would rest on what is not stated. Put the negation in a rule's -DatasetQuery"
                );
        }
    }

    private void Conclusion(Concept concept)
    {
        switch (concept)
        {
            case { IsData: true }:
                DataRange(concept);
                break;
            case Concept.Named when concept != Concept.Thing:
            case Concept.Value:
                break;
            case Concept.And(var parts):
                Each(parts, Conclusion);
                break;
            case Concept.Not(var operand):
                Condition(operand);
                break;
            case Concept.Only(_, var filler):
                Conclusion(filler);
                break;
            case Concept.Cardinality(_, Bound.Max, <= 1, { IsData: true }):
                throw new MrException(
                    ErrorId.MrUnsupported,
                    $"'{printer.Print(concept)}' would not be enforced, "
                        + "since no OWL 2 RL rule counts the values of one datatype. Leave out the datatype."
                );
            case Concept.Cardinality(_, Bound.Max, <= 1, var filler):
                Filler(filler);
                break;
            case Concept.Named:
                throw Outside(concept, "as a conclusion it says nothing. Leave it out");
            case Concept.Self:
                throw Outside(concept, "no rule reads Self. Write a policy with -Construct");
            case Concept.Or or Concept.OneOf or Concept.Cardinality { Bound: Bound.Max }:
                throw Outside(
                    concept,
                    "as a conclusion it leaves a choice open. "
                        + "Conclude one class, or use 'max 0' or 'max 1'; EquivalentTo concludes both of its sides"
                );
            default:
                throw Outside(
                    concept,
                    "as a conclusion it calls for an individual that has no name. "
                        + "Name it with 'value', or keep this on the left of SubClassOf"
                );
        }
    }

    private void Filler(Concept? filler)
    {
        if (filler is not null && filler != Concept.Thing)
            Condition(filler);
    }

    private void DataRange(Concept range)
    {
        switch (range)
        {
            case Concept.Named(var iri) when SupportedDatatypes.Contains(iri):
                break;
            case Concept.And(var parts):
                Each(parts, DataRange);
                break;
            case Concept.Named:
                throw Outside(
                    range,
                    "the rules do not know this datatype. Write a policy with -Construct and a FILTER"
                );
            default:
                throw Outside(
                    range,
                    "the rules know whole datatypes only. "
                        + "For a threshold or a choice of values, write a policy with -Construct and a FILTER"
                );
        }
    }

    private static void Each(IEnumerable<Concept> parts, Action<Concept> check) => parts.ToList().ForEach(check);

    private MrException Outside(Concept part, string reason) => Outside(printer.Print(part), reason);

    private static MrException Outside(string part, string reason) =>
        new(ErrorId.MrUnsupported, $"'{part}' is outside OWL 2 RL: {reason}.");
}
