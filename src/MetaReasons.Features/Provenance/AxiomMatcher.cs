using MetaReasons.Authorization.Views;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Ontology;
using MetaReasons.Engine.Terms;
using MetaReasons.State.Entries;
using MetaReasons.State.Input;
using MetaReasons.Syntax.Manchester;

namespace MetaReasons.Features.Provenance;

/// <summary>
/// Finds an axiom in Manchester syntax among the statements that the user may read, by its structure.
/// </summary>
internal sealed class AxiomMatcher(UserView view, string text)
{
    private static readonly int[] Symmetric =
    [
        Owl.EquivalentClass,
        Owl.DisjointWith,
        Owl.EquivalentProperty,
        Owl.PropertyDisjointWith,
        Owl.InverseOf,
        Owl.SameAs,
        Owl.DifferentFrom,
    ];

    /// <summary>"p EquivalentTo q" may be about classes or about properties; the data decides.</summary>
    public IReadOnlyList<OwlAxiom> Readings { get; } = Read(text, new TermReader(view.Catalog));

    public AxiomMatch? Asserted(DatasetEntry dataset) =>
        In(view.Visible(dataset).Asserted(view.Monitor), view.Visible(dataset).Asserted(view.Monitor));

    public AxiomMatch? Visible(DatasetEntry dataset) =>
        In(view.Visible(dataset).Statements(view.Monitor), view.Visible(dataset).Base(view.Monitor));

    private static OwlAxiom[] Read(string text, TermReader reader)
    {
        OwlAxiom Parse(bool ofProperties) =>
            AxiomParser.Parse(
                text,
                new NameResolver(
                    name => reader.Iri(name),
                    name => reader.Iri(name),
                    name => Term.Iri(reader.Iri(name)),
                    _ => ofProperties
                )
            );
        return [.. new[] { Parse(false), Parse(true) }.Distinct()];
    }

    private AxiomMatch? In(StatementSet statements, Graph expressions) =>
        Readings.Select(axiom => Match(axiom, statements, expressions)).FirstOrDefault(match => match is not null);

    private AxiomMatch? Match(OwlAxiom axiom, StatementSet statements, Graph expressions)
    {
        var terms = view.NewScope();
        var numbers = new Dictionary<string, int>();
        Triple[] pattern =
        [
            .. RdfMapping
                .Of(axiom, "pattern.")
                .Select(each => new Triple(terms.Intern(each.S), terms.Intern(each.P), terms.Intern(each.O))),
        ];
        var wanted = new ExpressionIds(Graph.Of(pattern), terms, numbers);
        var present = new ExpressionIds(expressions, terms, numbers);
        int Fixed(int node) => terms.IsBlank(node) ? Vocabulary.None : node;
        IEnumerable<Triple> Like(int s, int p, int o) =>
            statements
                .Match(Fixed(s), p, Fixed(o))
                .Where(found =>
                {
                    view.Monitor.ThrowIfCancelled();
                    var isOrdered = p == Owl.PropertyChainAxiom;
                    return present.Of(found.S) == wanted.Of(s)
                        && present.Of(found.O, isOrdered) == wanted.Of(o, isOrdered);
                });

        Triple[] CopiesOf(Triple claim)
        {
            var forward = Like(claim.S, claim.P, claim.O);
            var backward = Symmetric.Contains(claim.P) ? Like(claim.O, claim.P, claim.S) : [];
            return [.. forward.Union(backward)];
        }
        List<Triple[]> claims = [.. pattern.Where(claim => !wanted.IsPart(claim)).Select(CopiesOf)];
        return claims.Count > 0 && claims.TrueForAll(copies => copies.Length > 0)
            ? new AxiomMatch(axiom, claims, present)
            : null;
    }
}
