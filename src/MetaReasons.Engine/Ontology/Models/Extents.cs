using System.Diagnostics;
using MetaReasons.Engine.Datatypes;
using MetaReasons.Engine.Datatypes.Solving;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Engine.Ontology.Models;

/// <summary>Decides whether an element of a closed world lies in a class expression or data range.</summary>
internal sealed class Extents(ClosedWorld world, DataNames data, TermSource terms, ProgressMonitor monitor)
{
    private readonly Dictionary<Concept, Dictionary<int, bool>> known = new(ReferenceEqualityComparer.Instance);

    /// <summary>The individuals in a class.</summary>
    public IEnumerable<int> Of(Concept concept) => Candidates(concept).Where(element => Has(concept, element));

    public bool Has(Concept concept, int element)
    {
        monitor.ThrowIfCancelled();
        return terms.IsLiteral(element)
            ? HasLiteral(concept, element)
            : !data.IsData(concept) && HasIndividual(concept, element);
    }

    /// <summary>How many distinct values of a property lie in the filler, if there is one.</summary>
    public int Count(int element, PropertyExpression property, Concept? filler) =>
        world.Values(element, property).Keys.Count(value => filler is null || HasCached(filler, value));

    private static bool IsTop(string iri) => iri is Owl.Namespace + "Thing" or Rdfs.Namespace + "Resource";

    private static MrException Undefined(string iri) =>
        new(
            ErrorId.MrUnsupported,
            $"The datatype <{iri}> has no definition, so its values cannot be checked. "
                + "Declare it an rdfs:Datatype, and define it with owl:equivalentClass."
        );

    /// <summary>The elements worth testing: every member of the class, and perhaps others.</summary>
    private IEnumerable<int> Candidates(Concept concept) =>
        concept switch
        {
            Concept.Named(var iri) when !IsTop(iri) => world.Members(iri).Keys,
            Concept.And(var parts) => Candidates(parts.OfType<Concept.Named>().FirstOrDefault() ?? parts[0]),
            Concept.Some(var property, _) => world.Links(property).Keys,
            _ => world.Individuals,
        };

    private bool HasIndividual(Concept concept, int element) =>
        concept switch
        {
            Concept.Named(var iri) => IsTop(iri)
                || (iri != Concept.Nothing.Iri && world.Members(iri).ContainsKey(element)),
            Concept.And(var parts) => parts.All(part => Has(part, element)),
            Concept.Or(var parts) => parts.Any(part => Has(part, element)),
            Concept.Not(var operand) => !Has(operand, element),
            Concept.OneOf(var members) => members.Any(member => world.Element(member) == element),
            Concept.Some(var property, var filler) => Values(element, property).Any(value => HasCached(filler, value)),
            Concept.Only(var property, var filler) => Values(element, property).All(value => HasCached(filler, value)),
            Concept.Value(var property, var target) => Values(element, property).Contains(world.Element(target)),
            Concept.Self(var property) => Values(element, property).Contains(element),
            Concept.Cardinality cardinality => MeetsCardinality(cardinality, element),
            _ => throw new UnreachableException(),
        };

    private Dictionary<int, Triple>.KeyCollection Values(int element, PropertyExpression property) =>
        world.Values(element, property).Keys;

    private bool MeetsCardinality(Concept.Cardinality cardinality, int element)
    {
        var count = Count(element, cardinality.Property, cardinality.Filler);
        return cardinality.Bound switch
        {
            Bound.Min => count >= cardinality.Count,
            Bound.Max => count <= cardinality.Count,
            _ => count == cardinality.Count,
        };
    }

    /// <summary>
    /// <see cref="Has"/> with its answers remembered, or nested restrictions would walk every path of the data.
    /// </summary>
    private bool HasCached(Concept filler, int element)
    {
        if (!known.TryGetValue(filler, out var answers))
            known[filler] = answers = [];
        return answers.TryGetValue(element, out var answer) ? answer : answers[element] = Has(filler, element);
    }

    private bool HasLiteral(Concept range, int literal) =>
        range switch
        {
            Concept.Named(var iri) when IsTop(iri) || iri == Rdfs.Namespace + "Literal" => true,
            Concept.Named(var iri) { IsData: false } when data.IsData(range) => throw Undefined(iri),
            Concept.And(var parts) => parts.All(part => Has(part, literal)),
            Concept.Or(var parts) => parts.Any(part => Has(part, literal)),
            Concept.Not(var operand) => !Has(operand, literal),
            _ => range.IsData && InDataRange(range, literal),
        };

    private bool InDataRange(Concept range, int literal)
    {
        if (LiteralValue.Of(terms, literal).Space == ValueSpace.IllTyped)
            return false;
        Concept[] both = [range, new Concept.OneOf([terms.Decode(literal)])];
        return DataSolver.IsSatisfiable(variables: [both], different: [], monitor);
    }
}
