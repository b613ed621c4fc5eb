using MetaReasons.Engine.Datatypes;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Engine.Ontology.Models;

/// <summary>
/// Statements read as one finite interpretation, in which what is not stated is false. Its elements are term ids: one
/// for all the names that the axioms call the same, and one for all the literals of a value.
/// </summary>
internal sealed class ClosedWorld
{
    private readonly StatementSet statements;
    private readonly TermSource terms;
    private readonly ProgressMonitor monitor;
    private readonly Dictionary<int, int> sameAs = [];
    private readonly Dictionary<LiteralValue, int> values = [];
    private readonly Dictionary<string, Dictionary<int, Triple>> members = [];
    private readonly Dictionary<PropertyExpression, Dictionary<int, Dictionary<int, Triple>>> links = [];

    public ClosedWorld(
        IReadOnlyList<OwlAxiom> axioms,
        StatementSet statements,
        TermSource terms,
        ProgressMonitor monitor
    )
    {
        this.statements = statements;
        this.terms = terms;
        this.monitor = monitor;
        foreach (var same in axioms.OfType<OwlAxiom.SameIndividual>())
        {
            foreach (var other in same.Members.Skip(1))
            {
                var first = Element(same.Members[0]);
                var second = Element(other);
                if (first != second)
                    sameAs[second] = first;
            }
        }
        Individuals =
        [
            .. axioms
                .SelectMany(axiom => new Mentions(axiom).Terms)
                .Where(term => term.Kind != TermKind.Literal)
                .Select(Element),
        ];
    }

    public HashSet<int> Individuals { get; }

    public int Element(Term term) => Element(terms.Intern(term));

    /// <summary>The members of a named class, each with a statement that says so.</summary>
    public Dictionary<int, Triple> Members(string iri)
    {
        if (members.TryGetValue(iri, out var found))
            return found;
        found = [];
        foreach (var triple in statements.Match(Vocabulary.None, Rdf.Type, terms.Intern(Term.Iri(iri))))
        {
            var element = Element(triple.S);
            if (Individuals.Contains(element))
                found.TryAdd(element, triple);
        }
        return members[iri] = found;
    }

    /// <summary>The values of a property for one element, each with a statement that says so.</summary>
    public Dictionary<int, Triple> Values(int element, PropertyExpression property) =>
        Links(property).GetValueOrDefault(element) ?? [];

    public IEnumerable<(int From, int To, Triple Statement)> Pairs(PropertyExpression property) =>
        Links(property).SelectMany(from => from.Value, (from, to) => (from.Key, to.Key, to.Value));

    /// <summary>The <see cref="Values"/> of a property for every element that has any.</summary>
    public Dictionary<int, Dictionary<int, Triple>> Links(PropertyExpression property)
    {
        if (links.TryGetValue(property, out var found))
            return found;
        var id = terms.Intern(Term.Iri(property.Iri));
        if (property.IsUniversal)
        {
            throw new MrException(
                ErrorId.MrUnsupported,
                $"An axiom uses <{property.Iri}>, which cannot be checked against data. "
                    + "Name a property of your own there."
            );
        }
        found = [];
        foreach (var triple in statements.Match(Vocabulary.None, id, Vocabulary.None))
        {
            monitor.ThrowIfCancelled();
            var from = Element(property.IsInverse ? triple.O : triple.S);
            var to = Element(property.IsInverse ? triple.S : triple.O);
            if (!found.TryGetValue(from, out var targets))
                found[from] = targets = [];
            targets.TryAdd(to, triple);
        }
        return links[property] = found;
    }

    private int Element(int id)
    {
        if (terms.IsLiteral(id))
        {
            // The first literal that was met with a value stands for that value.
            var value = LiteralValue.Of(terms, id);
            return !value.IsKnown || values.TryAdd(value, id) ? id : values[value];
        }
        while (sameAs.TryGetValue(id, out var next))
        {
            // Shorten the path for the next look-up.
            sameAs[id] = sameAs.GetValueOrDefault(next, next);
            id = next;
        }
        return id;
    }
}
