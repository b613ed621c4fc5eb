using MetaReasons.Authorization.Actors;
using MetaReasons.Authorization.Reading;
using MetaReasons.Authorization.Records;
using MetaReasons.Authorization.Rules;
using MetaReasons.Engine;
using MetaReasons.State.Entries;
using MetaReasons.State.Snapshots;

namespace MetaReasons.Features.Erasing;

/// <summary>
/// Refuses an erasure that would let a rule show more of a past state. Erase that Bob was a patient, and a Deny on
/// patients no longer hides his old address. Each rule is judged by itself, so that no later grant can matter.
/// </summary>
/// <param name="later">The present as the erasure will leave it.</param>
internal sealed class RevealGuard(Snapshot present, Snapshot later, ErasedStatements erased, ProgressMonitor monitor)
{
    public void Check()
    {
        List<(RuleEntry Rule, Access Before, Access After)> holders =
        [
            .. from rule in present.Catalog.Rules
            where CanReveal(rule)
            from user in StandIns(rule)
            let actor = new Actor(present.Catalog, user)
            select (rule, new Access(present, actor, monitor), new Access(later, actor, monitor)),
        ];
        if (holders.Count == 0 || erased.All.IsEmpty)
            return;

        foreach (var before in DistinctStates().Where(state => later != present || erased.AreIn(state, monitor)))
        {
            monitor.Report($"Checking the rules against update {before.UpdateNumber}");
            var after = erased.RemoveFrom(before, monitor);
            foreach (var (rule, today, afterwards) in holders)
                Compare(rule, TimeTravel.To(today, before), TimeTravel.To(afterwards, after));
        }
    }

    /// <summary>An Allow covers more of less only through a query, which may ask what is absent.</summary>
    private bool CanReveal(RuleEntry rule) =>
        rule.Rights.Contains(Right.Read)
        && (rule.Effect == Effect.Deny || PolicyQuery.AllOf(rule, present.Catalog).Any());

    /// <summary>Users who hold nothing but the rule: one, or one for each user if it asks who is reading.</summary>
    private IEnumerable<UserEntry> StandIns(RuleEntry rule)
    {
        var isPerUser = PolicyQuery.AllOf(rule, present.Catalog).Any(query => query.IsPerUser);
        IEnumerable<UserEntry> users = isPerUser ? present.Catalog.Users : [Actor.CatalogReader.User!];
        return users.Select(user => new UserEntry([], [rule.Id], SwitchedOn: true, PasswordHash: null)
        {
            Id = user.Id,
            Name = user.Name,
            Iri = user.Iri,
        });
    }

    /// <summary>The past states, without those that differ from the one before only in users and rules.</summary>
    private IEnumerable<Snapshot> DistinctStates()
    {
        var history = present.Store.History;
        Snapshot? last = null;
        foreach (var update in history.Updates(history.First, present.UpdateNumber - 1))
        {
            var state = present.Store.Past.At(present, update.Id);
            if (last is null || !HaveSameData(last, state))
                yield return state;
            last = state;
        }
    }

    private static bool HaveSameData(Snapshot one, Snapshot next) =>
        one.Catalog.Datasets.Version == next.Catalog.Datasets.Version
        && one.Catalog.Of<AnnotationEntry>().Version == next.Catalog.Of<AnnotationEntry>().Version
        && one.Catalog.Policies.Version == next.Catalog.Policies.Version
        && one.Catalog.Metatheories.Version == next.Catalog.Metatheories.Version
        && next.Contents.All(each => one.Contents.GetValueOrDefault(each.Key)?.ChangedAt == each.Value.ChangedAt);

    private void Compare(RuleEntry rule, Access before, Access after)
    {
        // Nobody but the store's owner reads the past of a removed dataset.
        var readable = before.Catalog.Datasets.Where(dataset => present.Catalog.Datasets.Has(dataset.Id));
        var revealed = readable.FirstOrDefault(dataset => Reveals(rule, before, after, dataset));
        if (revealed is null && !RevealsAnnotation(before, after))
            return;

        var effect = rule.Effect == Effect.Deny ? "would no longer hide" : "would show more";
        var what = revealed is null ? "annotations on a resource" : $"statements of '{revealed.Name}'";
        throw Errors.InUse(
            $"Without the erased statements, the rule '{rule.Name}' {effect} {what} "
                + $"at update {before.Snapshot.UpdateNumber}. Remove and erase all that is said of the same resource, "
                + "or drop that state with Merge-MrUpdate or Clear-MrHistory."
        );
    }

    /// <summary>An annotation shows with any statement that mentions its resource, unless that is denied.</summary>
    private bool RevealsAnnotation(Access before, Access after)
    {
        bool IsMentioned(int term) =>
            after.Catalog.Datasets.Any(dataset =>
                after.Snapshot.ContentOf(dataset).Load(monitor).All.Mentions(term).Any()
            );

        var annotated = NoteIndex.In<AnnotationEntry>(before.Catalog, dataset: 0).Where(note => note.Version == 0);
        return annotated
            .Select(note => note.Term)
            .Distinct()
            .Any(term =>
                new VisibleAnnotations(before).IsDenied(term)
                && !new VisibleAnnotations(after).IsDenied(term)
                && IsMentioned(term)
            );
    }

    private bool Reveals(RuleEntry rule, Access before, Access after, DatasetEntry dataset)
    {
        if (rule.Effect == Effect.Allow)
        {
            var visible = before.Visible(dataset);
            return visible is { IsWhole: false }
                && !after.Visible(dataset).Statements(monitor).All().All(visible.Statements(monitor).Contains);
        }

        var denied = before.Policy(dataset).Denied;
        if (denied.IsEmpty || after.Policy(dataset).Denied is not { IsAll: false } stillDenied)
            return false;
        var remaining = after.Snapshot.Full(dataset).Closure(monitor).Statements;
        return !stillDenied.RemoveFrom(denied.Select(remaining)).IsEmpty;
    }
}
