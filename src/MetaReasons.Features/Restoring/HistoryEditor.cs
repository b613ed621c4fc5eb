using MetaReasons.Authorization.Committing;
using MetaReasons.Authorization.Integrity;
using MetaReasons.Authorization.Views;
using MetaReasons.State.Backend;
using MetaReasons.State.Entries;
using MetaReasons.State.Snapshots;

namespace MetaReasons.Features.Restoring;

/// <summary>Merges and clears history, which takes History and Admin and cannot be undone.</summary>
internal sealed class HistoryEditor(Update update)
{
    private readonly Writer writer = update.Privileged;

    /// <summary>
    /// Makes the updates from one to another, both included, a single one. Returns its number, which is the last one's.
    /// </summary>
    /// <param name="force">Removes the versions and citations of the states that go, instead of refusing.</param>
    public long Merge(Moment from, Moment to, string? comment, bool force)
    {
        var store = Authorized();
        var first = from.Resolve(writer.State);
        var last = to.Resolve(writer.State);
        if (first > last || first <= store.History.First)
            throw Errors.Invalid(
                $"The updates from {first} to {last} cannot be merged. "
                    + $"Give -From no later than -To, and after update {store.History.First}, "
                    + "where the history starts."
            );
        var merged = store.History.Updates(first, last);
        var comments = merged.Select(each => each.Comment).OfType<string>().Distinct().ToList();
        if (first < last)
        {
            Rewrite(first, last, force, $"Merged the updates {first} to {last}.", rewriter =>
                rewriter.Merge(
                    first,
                    last,
                    string.Join(", ", merged.Select(each => each.User).Distinct()),
                    comment ?? (comments.Count == 0 ? null : string.Join("; ", comments))
                )
            );
        }
        return last;
    }

    /// <summary>Forgets every state before one.</summary>
    /// <param name="renumber">Makes that state update 0.</param>
    public void Clear(Moment before, bool renumber, bool force)
    {
        var store = Authorized();
        var first = before.Resolve(writer.State);
        if (first > (renumber ? 0 : store.History.First))
        {
            Rewrite(
                0,
                first,
                force,
                $"Cleared the history before update {first}{(renumber ? ", which is now update 0" : "")}.",
                rewriter => rewriter.Clear(first, renumber),
                renumber
            );
        }
    }

    private Store Authorized()
    {
        update.Actor.Require(Right.History, "Rewriting the history");
        update.Actor.Require(Right.Admin, "Rewriting the history");
        return writer.State.Store;
    }

    private void Rewrite(
        long firstLost,
        long firstKept,
        bool force,
        string what,
        Action<IHistoryRewriter> rewrite,
        bool renumbers = false
    )
    {
        var lost = writer
            .Catalog.All.OfType<PinEntry>()
            .Where(pin => pin.Update >= firstLost && pin.Update < firstKept)
            .ToList();
        if (lost is [var pin, ..] && !force)
        {
            var names = lost.Where(each => each.GetType() == pin.GetType()).Select(each => each.Name);
            throw Errors.InUse(
                $"The {EntryKind.Of(pin).Noun} {Errors.List(names)} needs a state that would go. "
                    + "Remove it first, or give -Force to remove it with the history."
            );
        }
        // A trace knows a removed user or dataset by its last name, so that name stays while a rule has it, or an older
        // name would take its place.
        List<RuleEntry> rules = [.. TraceRules.Of(writer.Catalog)];
        List<Entry> removed =
            rules.Count == 0 ? [] : [.. writer.State.Removed<UserEntry>(), .. writer.State.Removed<DatasetEntry>()];
        writer.Session.Rewrite(
            update.Actor,
            lost.Count == 0 ? what : $"{what} That removed {Errors.List(lost.Select(each => each.Name))}.",
            rewriter =>
            {
                lost.ForEach(each => rewriter.Erase(each.Id));
                rewrite(rewriter);
                foreach (var entry in removed)
                {
                    if (rules.Exists(rule => TraceRules.Names(rule, entry)) || rewriter.HasEntry(entry.Id))
                        rewriter.KeepLastName(entry, renumbers ? 0 : firstKept);
                }
            }
        );
    }
}
