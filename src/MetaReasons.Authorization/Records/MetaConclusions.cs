using MetaReasons.Authorization.Reading;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;
using MetaReasons.State.Closures;
using MetaReasons.State.Entries;

namespace MetaReasons.Authorization.Records;

/// <summary>What the meta level concludes by other means than OWL 2 DL has.</summary>
internal sealed class MetaConclusions(Access access)
{
    /// <summary>
    /// What a CONSTRUCT policy makes of some statements of the meta level. An authorization reads whole datasets, but
    /// concludes no more than the level shows.
    /// </summary>
    public Graph Of(PolicyEntry policy, StatementSet statements)
    {
        var state = access.Snapshot;
        var timeout = state.Store.Limits.PolicyTimeout;
        return PolicyRun
            .Of(policy.Construct!, statements, state.Meta.Datasets, state.NewScope(), timeout, access.Monitor)
            .Made;
    }

    /// <summary>
    /// What the user sees of the conclusions of CONSTRUCT policies, and of the links between datasets.
    /// </summary>
    public Graph Visible()
    {
        var state = access.Snapshot;
        var closed = state.Meta.Closed(access.Monitor);
        var visible = access.Visible(state.Catalog.Meta).Statements(access.Monitor);
        var links = new[] { state.Meta.Facts.Terms.DerivedFrom, state.Terms.Find(Term.Iri(MetaTerms.WasDerivedFrom)) }
            .Where(property => property != Vocabulary.None)
            .SelectMany(property => visible.Match(Vocabulary.None, property, Vocabulary.None))
            .Where(link => state.DatasetWithId(link.S) is not null && state.DatasetWithId(link.O) is not null);
        return closed.Input.Except(closed.Base).Where(visible.Contains).Union(Graph.Of(links));
    }
}
