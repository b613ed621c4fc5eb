using MetaReasons.Engine.Datatypes.Solving;
using MetaReasons.Engine.Ontology;

namespace MetaReasons.Engine.Tableau.Knowledge;

/// <summary>
/// A datatype that is neither built in nor declared is, as in OWL 1, a set of values about which nothing is known. The
/// search takes it for an atom. That gives a model only if no value is put in the set at one node and outside it at
/// another, so this refuses where that could happen.
/// </summary>
internal sealed class UndefinedDatatypes
{
    /// <summary>With this many values to pick from, nodes that disagree about a set need not share one.</summary>
    private const int Plenty = 1 << 16;

    private readonly Dictionary<Formula, string> names = [];
    private readonly HashSet<(Formula, DataValue)> placed = [];

    public static bool Includes(Concept range) =>
        range is Concept.Named { IsData: false } && range != Concept.Thing && range != Concept.Nothing;

    public Formula Atom(Formulas formulas, string iri)
    {
        var atom = formulas.Atom(" values of " + iri);
        names[atom] = names[atom.Not] = iri;
        return atom;
    }

    /// <summary>
    /// Throws MrUnsupported if a value with this label may have been put on the other side of such a set before. It
    /// remembers the values of every search, since models are cached and joined.
    /// </summary>
    public void Check(IEnumerable<Formula> label, IReadOnlyList<Concept> ranges, ProgressMonitor monitor)
    {
        if (names.Count == 0)
            return;
        var sets = label.Where(names.ContainsKey).ToList();
        if (sets.Count == 0)
            return;
        var choices = new ValueChoices(ranges, Plenty, monitor);
        if (choices.IsAmple)
            return;
        foreach (var set in sets)
        {
            if (choices.IsOpen || choices.Certain.Any(each => placed.Contains((set.Not, each))))
            {
                throw Translator.Unsupported(
                    $"which values lie in the datatype <{names[set]}>, which has no definition"
                );
            }
            placed.UnionWith(choices.Certain.Select(each => (set, each)));
        }
    }
}
