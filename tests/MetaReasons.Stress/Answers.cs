using MetaReasons.Authorization.Actors;
using MetaReasons.Connections;
using MetaReasons.Engine;
using MetaReasons.Engine.Terms;
using MetaReasons.Features.Data;
using MetaReasons.State.Backend;
using MetaReasons.State.Snapshots;

namespace MetaReasons.Stress;

/// <summary>All that a store can be asked, as texts that can be compared.</summary>
internal static class Answers
{
    /// <summary>Each question can be put alone, so that one that fails does not hide a wrong answer to another.</summary>
    public static readonly Func<Connection, IEnumerable<object?>>[] Questions =
    [
        WhatEachUserSees,
        EveryState,
        store => State(store).Store.History.Updates(0, store.LatestUpdate),
        store =>
            State(store)
                .Store.Audit.Since(DateTimeOffset.MinValue)
                .Select(entry => (entry.Time.Ticks, entry.User, entry.Kind, entry.Target, entry.Message, entry.Update))
                .Cast<object>(),
        store => State(store).Store.Backend.ReadRefreshTimes().Cast<object>(),
        store => [State(store).Store.Backend.Terms.HashedBlankNode("_b"u8)],
    ];

    public static string To(Func<Connection, IEnumerable<object?>> question, Connection store) =>
        string.Join('\n', question(store).Select(Describe).Order(StringComparer.Ordinal));

    public static string[] ToAll(Connection store) => [.. Questions.Select(question => To(question, store))];

    private static string? Describe(object? answer) =>
        answer is UpdateInfo update
            ? $"{(update.Id, update.Time.Ticks, update.User, update.Comment, update.Added, update.Removed)}"
            : answer?.ToString();

    private static Snapshot State(Connection store) => store.Read(default, new ProgressMonitor()).Privileged.Snapshot;

    private static IEnumerable<object> WhatEachUserSees(Connection store) =>
        from user in State(store).Catalog.Users.Where(user => user.Enabled).Select(user => user.Name).Append(null)
        from statement in store.Read(new CallOptions(user), new ProgressMonitor()).Statements.Get(null, new())
        select $"{user} {statement.Dataset} {statement} {statement.Origin}";

    private static IEnumerable<object> EveryState(Connection store)
    {
        var present = State(store);
        var history = present.Store.History;
        foreach (var id in Enumerable.Range(0, present.TermCount).Skip(Vocabulary.FirstFree))
            yield return $"{id} {present.Terms.Decode(id)}";
        foreach (var update in history.Updates(history.First, present.UpdateNumber))
        {
            var state = present.Store.Past.At(present, update.Id);
            yield return $"{update.Id} {string.Join(' ', state.Catalog.All.Select(EntryJson.Write))}";
            foreach (var (dataset, content) in state.Contents)
            {
                foreach (var (by, statements) in content.Load(new ProgressMonitor()).Groups)
                    yield return $"{update.Id} {dataset} {content.Count} {by} {string.Join(' ', statements.All())}";
            }
        }
    }
}
