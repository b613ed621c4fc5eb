using MetaReasons.Core.Security;
using MetaReasons.Core.State;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Rules;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Core.Meta;

/// <summary>Keeps the meta level consistent, its names unique and its links free of cycles. It judges the state at the end of a call.</summary>
internal sealed class MetaGuard(Snapshot before, Access after)
{
    private readonly Snapshot state = after.Snapshot;

    public void Check()
    {
        if (state.Meta == before.Meta)
            return;
        if (!state.IsMetaPlain)
            CheckClosure(state.Meta.Closed(after.Work));
        CheckDenies();
    }

    private void CheckClosure(MetaClosure closed)
    {
        var (closure, terms, clash) = (closed.Closure, state.Meta.Facts.Terms, new ClashDescriber(after, closed));
        foreach (var aliases in closure.Equality.Classes)
        {
            if (UniquelyNamed(closure, aliases, terms) is [var first, var second, ..])
                throw Inconsistent($"{clash.Name(first)} and {clash.Name(second)} would be one and the same", clash.Causes(new Triple(first, Owl.SameAs, second)));
        }
        if (closure.Conflicts is [var conflict, ..])
            throw Inconsistent($"it would break the rule {conflict.Rule}", clash.Causes(conflict));
        foreach (var loop in closure.Statements.Match(Vocabulary.None, terms.DerivedFrom, Vocabulary.None).Where(link => link.S == link.O))
            throw new MrException(ErrorId.MrCycle, $"{clash.Name(loop.S)} would derive from itself, because of {clash.Causes(loop)}. Leave out one of these links.");
    }

    /// <summary>Those of a class of aliases that may have no other such name. A colour's or token's aliases are all colours or tokens.</summary>
    private List<int> UniquelyNamed(Closure closure, int[] aliases, MetaTerms terms)
    {
        var isLabel = closure.Holds(new Triple(aliases[0], Rdf.Type, terms.Color)) || closure.Holds(new Triple(aliases[0], Rdf.Type, terms.AccessToken));
        return [.. aliases.Where(state.Terms.IsIri).Where(id => isLabel || state.Catalog.Names(state.Terms.Decode(id).Value)).Take(2)];
    }

    private static MrException Inconsistent(string what, string causes) =>
        new(ErrorId.MrInconsistent, $"The change would make the meta level inconsistent: {what}, because of {causes}. Remove or correct one of these first.");

    /// <summary>Taking away a dataset, role or user, or disabling or replacing a metatheory, takes its facts away, and that must not quietly shrink the scope of a Deny.</summary>
    private void CheckDenies()
    {
        var (old, now) = (before.Catalog, state.Catalog);
        var needed = Removed(old.Datasets, now.Datasets) ?? Removed(old.Roles, now.Roles) ?? Removed(old.Metatheories, now.Metatheories);
        if ((needed ?? Removed(old.Users, now.Users) ?? Removed(old.Policies, now.Policies)) is not { } removed)
            return;
        foreach (var rule in now.Rules.Where(rule => rule is { Effect: Effect.Deny, DatasetQuery: not null } && old.Rules.Find(rule.Id)?.DatasetQuery == rule.DatasetQuery))
        {
            if (Freed(rule) is not { } dataset)
                continue;
            var cause = $"Without {removed}, the Deny rule '{rule.Name}' no longer applies to the dataset '{dataset.Name}'.";
            if (needed is not null)
                throw Errors.InUse($"{cause} Change the rule, or the assertions that it rests on, first.");
            after.Work.Warn(cause);
        }
    }

    private static string? Removed<T>(Table<T> old, Table<T> now)
        where T : Entry => now.ChangedSince(old)
        .Where(change => change is (not null, null) or (MetatheoryEntry { Enabled: true }, MetatheoryEntry))
        .Select(change => $"the {EntryKind.Of(change.Before!).Noun} '{change.Before!.Name}'")
        .FirstOrDefault();

    private DatasetEntry? Freed(RuleEntry rule)
    {
        var users = PolicyQuery.Of(rule.DatasetQuery!).IsPerUser ? state.Catalog.Users.Select(user => before.Catalog.Users.Find(user.Id)).Where(user => user is not null) : new UserEntry?[1];
        IReadOnlySet<int> Scope(Snapshot snapshot, UserEntry? user) =>
            DynamicScope.Of(new Access(snapshot, user is null ? Actor.Owner : new Actor(snapshot.Catalog, snapshot.Catalog.Users[user.Id]), after.Work, after.Actor), rule);
        return users.SelectMany(user => Scope(before, user).Except(Scope(state, user))).Select(state.Catalog.Datasets.Find).FirstOrDefault(dataset => dataset is not null);
    }
}
