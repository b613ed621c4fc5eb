using MetaReasons.Authorization.Views;
using MetaReasons.Authorization.Writing;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;
using MetaReasons.State.Entries;
using MetaReasons.State.Snapshots;

namespace MetaReasons.Features.Shared;

/// <summary>
/// Deals with what the meta level says of a dataset, user or role that changes or goes, even where a Deny hides it.
/// </summary>
internal sealed class MetaCleanup(Update update)
{
    private Snapshot State => update.View.Privileged.Snapshot;

    /// <summary>
    /// Withdraws the mr:derivedFrom statements that lead from a dataset to others, since its entry now lists its
    /// sources.
    /// </summary>
    public void ForgetLinks(DatasetEntry dataset) =>
        Forget(dataset, (asserted, id) =>
            asserted
                .Match(id, State.Meta.Facts.Terms.DerivedFrom, Vocabulary.None)
                .Where(link => State.DatasetWithId(link.O) is not null)
        );

    /// <summary>
    /// Withdraws what is said of a dataset that is being removed, so that a new one with its name does not inherit its
    /// labels.
    /// </summary>
    public void Forget(DatasetEntry dataset)
    {
        if (update.Catalog.Users.FindIri(dataset.Iri) is null && update.Catalog.Roles.FindIri(dataset.Iri) is null)
            Forget(dataset, About);
        else
            WarnIfMentioned(dataset);
    }

    /// <summary>What is said of a user or role is provenance too, so it stays when they go.</summary>
    public void WarnIfMentioned(ResourceEntry entry)
    {
        var count = Find(entry, About).Count;
        if (count > 0)
            update.Monitor.Warn(
                $"The meta level keeps {count} assertions about '{entry.Name}', "
                    + "and they will hold for whatever gets that name next. "
                    + "Remove them with Remove-MrMetaAssertion if they should not."
            );
    }

    private static IEnumerable<Triple> About(Graph asserted, int id) =>
        asserted
            .Match(id, Vocabulary.None, Vocabulary.None)
            .Concat(asserted.Match(Vocabulary.None, Vocabulary.None, id));

    private void Forget(DatasetEntry dataset, Func<Graph, int, IEnumerable<Triple>> pick)
    {
        if (Find(dataset, pick) is { IsEmpty: false } statements)
            update.Apply([new Edit(update.Catalog.Meta) { Removed = statements }]);
    }

    private Graph Find(ResourceEntry entry, Func<Graph, int, IEnumerable<Triple>> pick)
    {
        if (State.ContentOf(update.Catalog.Meta) is not { Count: > 0 } content)
            return Graph.Empty;
        var id = State.Terms.Find(Term.Iri(entry.Iri));
        return id == Vocabulary.None ? Graph.Empty : Graph.Of(pick(content.Load(update.Monitor).All, id));
    }
}
