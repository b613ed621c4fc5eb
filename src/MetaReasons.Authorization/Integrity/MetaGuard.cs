using MetaReasons.Authorization.Actors;
using MetaReasons.Authorization.Reading;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Rules.Closures;
using MetaReasons.Engine.Terms;
using MetaReasons.State.Closures;
using MetaReasons.State.Entries;
using MetaReasons.State.Snapshots;

namespace MetaReasons.Authorization.Integrity;

/// <summary>
/// Keeps the meta level consistent, its names unique and its links free of cycles. It judges the state at the end of a
/// write.
/// </summary>
internal sealed class MetaGuard(Snapshot before, Access after)
{
    private readonly Snapshot state = after.Snapshot;

    /// <summary>
    /// Datasets cannot be read while links form a cycle, so this much is checked after every call, even inside a write.
    /// </summary>
    public static void CheckCycles(Snapshot before, Access after)
    {
        var state = after.Snapshot;
        if (state.IsMetaPlain || state.MetaWithoutContents == before.MetaWithoutContents)
            return;

        var closed = state.MetaWithoutContents.Closed(after.Monitor);
        var clash = new ClashDescriber(after, closed);
        var derivedFrom = state.MetaWithoutContents.Facts.Terms.DerivedFrom;
        var links = closed.Closure.Statements.Match(Vocabulary.None, derivedFrom, Vocabulary.None);
        if (links.Where(link => link.S == link.O).Take(1).ToList() is not [var loop])
            return;

        // An inconsistency is reported ahead of the cycle.
        new MetaGuard(before, after).CheckClosure(closed);
        throw new MrException(
            ErrorId.MrCycle,
            $"{clash.Name(loop.S)} would derive from itself, because of {clash.Causes(loop)}. "
                + "Leave out one of these links."
        );
    }

    /// <param name="accepted">The keys of faults that are let through. So are those that were there before.</param>
    public void Check(IReadOnlySet<object> accepted)
    {
        if (state.IsMetaPlain || state.Meta == before.Meta)
            return;

        CheckCycles(before, after);
        CheckClosure(state.Meta.Closed(after.Monitor));
        CheckLinks();
        if (MetaFaults.NewSince(before, after).FirstOrDefault(each => !accepted.Contains(each.Key)) is { } fault)
            throw new MrException(fault.Error, $"The change is refused. {fault.Message}");
    }

    /// <summary>
    /// The same for each moment at which a role starts, since nothing runs then that could refuse it.
    /// </summary>
    public void CheckFuture(IReadOnlySet<object> accepted)
    {
        if (state.IsMetaPlain || state.Catalog.Time.IsEndless)
            return;
        var now = state.Now;
        var starts =
            from user in state.Catalog.Users.Unordered
            from terms in user.Terms ?? []
            where terms.StartsAt > now && state.Catalog.Roles.Has(terms.Granted)
            select terms.StartsAt!.Value;
        if (state.Meta == before.Meta)
            return;
        foreach (var start in starts.Distinct().Order())
            new MetaGuard(before.At(start), new Access(state.At(start), after.Actor, after.Monitor)).Check(accepted);
    }

    /// <summary>The same for a write of data that authorizations read. Its writer is not told what clashes.</summary>
    public void CheckUnseen()
    {
        try
        {
            new MetaGuard(before, new Access(state, Actor.Owner, after.Monitor)).Check(new HashSet<object>());
        }
        catch (MrException refusal)
            when (refusal.Id is ErrorId.MrInconsistent or ErrorId.MrUnsupported or ErrorId.MrSeparationOfDuty)
        {
            throw new MrException(
                ErrorId.MrInconsistent,
                "The write would give a dataset labels that do not fit together. "
                    + "An administrator can see why by trying it with -WhatIf."
            );
        }
    }

    private void CheckLinks()
    {
        IEnumerable<Triple> Links(MetaLevel level) =>
            level
                .Closure(after.Monitor)
                .Statements.Match(Vocabulary.None, level.Facts.Terms.DerivedFrom, Vocabulary.None);

        if (state.Catalog.HasAuthorizations && Links(state.Meta).Except(Links(state.MetaWithoutContents)).Any())
            throw new MrException(
                ErrorId.MrUnsupported,
                "A policy that reads GRAPH would make one dataset derive from another, but what a dataset holds rests "
                    + "on those links. Give the link with Set-MrDataset -DerivedFrom, or change the policy."
            );
    }

    private void CheckClosure(MetaClosure closed)
    {
        var closure = closed.Closure;
        var terms = state.Meta.Facts.Terms;
        var clash = new ClashDescriber(after, closed);
        foreach (var aliases in closure.Equality.Classes)
        {
            if (UniquelyNamed(closure, aliases, terms) is [var first, var second, ..])
                throw Inconsistent(
                    $"{clash.Name(first)} and {clash.Name(second)} would be one and the same",
                    clash.Causes(new Triple(first, Owl.SameAs, second))
                );
        }
        if (closure.Conflicts is [var conflict, ..])
            throw Inconsistent($"it would break the rule {conflict.Rule}", clash.Causes(conflict));
    }

    /// <summary>
    /// Those of a class of aliases that may have no other such name. A colour's or token's aliases are all colours or
    /// tokens.
    /// </summary>
    private List<int> UniquelyNamed(Closure closure, int[] aliases, MetaTerms terms)
    {
        var isLabel =
            closure.Holds(new Triple(aliases[0], Rdf.Type, terms.Color))
            || closure.Holds(new Triple(aliases[0], Rdf.Type, terms.AccessToken));
        return
        [
            .. aliases
                .Where(state.Terms.IsIri)
                .Where(id => isLabel || state.Catalog.HasResource(state.Terms.Decode(id).Value))
                .Take(2),
        ];
    }

    private static MrException Inconsistent(string what, string causes) =>
        new(
            ErrorId.MrInconsistent,
            $"The change would make the meta level inconsistent: {what}, because of {causes}. "
                + "Remove or correct one of these first."
        );
}
