using MetaReasons.Engine;
using MetaReasons.Engine.Graphs;

namespace MetaReasons.State.Closures;

/// <summary>full(d) of every dataset in one state, as authorizations read it.</summary>
/// <param name="byIri">Each under the id of its dataset's IRI.</param>
internal sealed class DatasetClosures(Dictionary<int, Materialization> byIri)
{
    private Dictionary<int, Materialization> ByIri => byIri;

    public IEnumerable<int> Names => byIri.Keys;

    public StatementSet? Named(int iri, ProgressMonitor monitor) =>
        byIri.GetValueOrDefault(iri)?.Closure(monitor).Statements;

    public bool IsSameAs(DatasetClosures other) =>
        byIri.Count == other.ByIri.Count && byIri.All(each => other.ByIri.GetValueOrDefault(each.Key) == each.Value);
}
