using MetaReasons.Engine;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;
using MetaReasons.Syntax.Formats.Documents;

namespace MetaReasons.Syntax.Formats.Daml;

/// <summary>Rewrites a DAML+OIL document in OWL, before its blank nodes get their labels.</summary>
internal sealed class DamlMapping(DocumentBuilder document, ProgressMonitor monitor)
{
    private const int MaxListed = 20;

    private readonly TermTable terms = document.Terms;
    private readonly Dictionary<int, string> names = [];
    private readonly SortedSet<string> unmapped = new(StringComparer.Ordinal);

    public void Apply()
    {
        for (var id = Vocabulary.FirstFree; id < terms.Count; id++)
        {
            if (DamlNames.LocalName(terms, id) is { } name)
                names[id] = name;
        }
        if (names.Count > 0)
            document.Rewrite(triples => IsDaml(triples) ? Mapped(triples) : triples);
    }

    /// <summary>
    /// The term of a vocabulary that a statement uses: its class if it is a type, or else its property.
    /// </summary>
    private static int UsedTerm(Triple triple) => triple.P == Rdf.Type ? triple.O : triple.P;

    /// <summary>True if the document uses DAML+OIL for more than annotations, and does not use OWL as well.</summary>
    private bool IsDaml(List<Triple> triples)
    {
        if (!triples.Exists(UsesDaml))
            return false;
        var usesOwl = triples.Exists(triple => UsedTerm(triple) is >= Owl.SameAs and <= Owl.Rational);
        if (!usesOwl)
            return true;
        monitor.Warn(
            "The file is written in both OWL and DAML+OIL, "
                + "so its DAML+OIL terms were kept as they are and mean nothing to the reasoner. "
                + "Write it in one of the two."
        );
        return false;
    }

    private bool UsesDaml(Triple triple) =>
        names.TryGetValue(UsedTerm(triple), out var name)
        && !DamlNames.IsAnnotation(name)
        && DamlNames.InOwl(name) != Vocabulary.None;

    private List<Triple> Mapped(List<Triple> triples)
    {
        // A file that describes the language must not come to redefine OWL.
        var described = triples
            .Select(triple => triple.S)
            .Where(s => names.TryGetValue(s, out var name) && name is not ("Thing" or "Nothing"))
            .ToHashSet();
        var renamed = triples.ConvertAll(triple =>
        {
            monitor.ThrowIfCancelled();
            var p = Renamed(triple.P);
            var isKept = described.Contains(triple.O) && p is not (Rdf.Type or Rdf.Rest);
            var s = described.Contains(triple.S) ? triple.S : Renamed(triple.S);
            var o = isKept ? triple.O : Renamed(triple.O);
            return new Triple(s, p, o);
        });
        var equated = triples
            .Where(triple => names.GetValueOrDefault(triple.P) == "equivalentTo")
            .Select(triple => (triple.S, triple.O))
            .ToHashSet();
        if (unmapped.Count > 0)
            monitor.Warn(
                $"OWL has no counterpart of {Listed(unmapped)}, "
                    + "so those statements were kept as they are and mean nothing to the reasoner."
            );
        var values = new DamlValues(renamed, document, monitor);
        return new DamlStructures(values.Typed(), equated, document, monitor).Reshaped();
    }

    public static string Listed(IReadOnlyCollection<string> items) =>
        string.Join(", ", items.Take(MaxListed))
        + (items.Count > MaxListed ? $" and {items.Count - MaxListed} more" : "");

    private int Renamed(int id)
    {
        if (id < Vocabulary.FirstFree)
            return id;
        if (names.TryGetValue(id, out var name))
        {
            var counterpart = DamlNames.InOwl(name);
            if (counterpart != Vocabulary.None)
                return counterpart;
            unmapped.Add("daml:" + name);
            return id;
        }
        return terms.Decode(id) switch
        {
            { Kind: TermKind.Iri, Value: var iri } => terms.Intern(Term.Iri(DamlNames.Current(iri))),
            { Language: null, Datatype: { } datatype, Value: var text } => terms.Intern(
                Term.Literal(text, DamlNames.Current(datatype))
            ),
            _ => id,
        };
    }
}
