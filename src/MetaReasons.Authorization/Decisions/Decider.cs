using MetaReasons.Authorization.Reading;
using MetaReasons.Authorization.Rules;
using MetaReasons.Authorization.Writing;
using MetaReasons.Engine.Graphs;
using MetaReasons.State.Entries;

namespace MetaReasons.Authorization.Decisions;

/// <summary>
/// Decides one question of access with the code that enforces it: the user's view for a read, and a trial of the write
/// for the rest.
/// </summary>
internal sealed class Decider(Access access, Right right, DatasetEntry? dataset, (Term S, Term P, Term O)? statement)
{
    public Decision Decide()
    {
        if (!access.Actor.IsEnabled)
            return Because(DecisionReason.Disabled);
        if (dataset is null)
            return ByRules([.. access.Actor.Rules.Where(rule => rule.Rights.Contains(right))]);
        if (right == Right.Clear)
            return Try(access, new Edit(dataset) { Clears = true }, null);
        if (statement is not var (s, p, o))
        {
            if (right == Right.Read)
                return ReadAny(dataset);
            return ByRules(access.Rules(right, dataset), owns: right == Right.Remove && access.Owns(dataset));
        }
        if (right == Right.Read)
        {
            var known = access.Snapshot.NewScope();
            var asked = new Triple(known.Intern(s), known.Intern(p), known.Intern(o));
            var decisions = AnySpellingSet.Spellings(asked, known).Select(spelling => Read(dataset, spelling));
            return decisions.MaxBy(decision => decision.Reason)!;
        }
        var trial = new Access(access.Snapshot.Trial(), access.Actor, access.Monitor, access.Caller);
        var terms = trial.Snapshot.Terms;
        var triple = new Triple(terms.Intern(s), terms.Intern(p), terms.Intern(o));
        return right == Right.Add
            ? Try(trial, new Edit(dataset) { Added = Graph.Of([triple]) }, triple)
            : Remove(trial, dataset, triple);
    }

    private Decision Because(DecisionReason why) => new(access, right, dataset, why);

    /// <summary>
    /// Without a statement, the right is taken away only by a Deny of everything, or of just what each Allow covers.
    /// </summary>
    private Decision ByRules(IReadOnlyList<RuleEntry> rules, bool owns = false)
    {
        if (access.Actor.IsOwner)
            return Because(DecisionReason.Owner);
        var denying = rules.Where(rule => rule is { Effect: Effect.Deny, IsWhole: true }).ToList();
        if (denying.Count > 0)
            return Because(DecisionReason.Denied) with { Rules = denying };
        List<RuleEntry> Overriding(RuleEntry allow) =>
            [.. rules.Where(rule => rule.Effect == Effect.Deny && rule.Restriction.Equals(allow.Restriction))];
        List<RuleEntry> granted = [.. rules.Where(rule => rule.Effect == Effect.Allow)];
        var allowing = right == Right.Read ? granted : granted.FindAll(rule => Overriding(rule).Count == 0);
        if (allowing.Count > 0)
            return Because(DecisionReason.Granted) with { Rules = allowing };
        if (owns)
            return Because(DecisionReason.Asserter);
        if (granted.Count > 0)
            return Because(DecisionReason.Denied) with { Rules = [.. granted.SelectMany(Overriding).Distinct()] };
        return Because(DecisionReason.NoRule);
    }

    private Decision ReadAny(DatasetEntry target)
    {
        var decision = ByRules(access.Rules(right, target), access.Owns(target));
        if (!decision.Allowed || access.Actor.IsOwner)
            return decision;
        var policy = access.Policy(target);
        var readable = access.Visible(target).Readable(access.Monitor);
        if (access.HasAccess(target))
        {
            var used = policy
                .Allowed.Where(cover => cover.Coverage.IsAll || !cover.Coverage.Select(readable).IsEmpty)
                .ToList();
            return Because(used.Count > 0 ? DecisionReason.Granted : DecisionReason.Asserter).By(used);
        }
        var hidden = RuleCoverage
            .Select(policy.Allowed, access.Snapshot.Full(target).Base(access.Monitor))
            .Union(access.Owned(target));
        var denying = policy
            .Denied.Hiding(readable.IsEmpty ? hidden : new DatasetAccess(access, target).DataIn(hidden))
            .ToList();
        if (denying.Count > 0)
            return Because(DecisionReason.Denied).By(denying);
        return Because(readable.IsEmpty ? DecisionReason.NoRule : DecisionReason.SchemaOnly);
    }

    private Decision Read(DatasetEntry target, Triple triple)
    {
        var full = access.Snapshot.Full(target);
        var monitor = access.Monitor;
        var isAsserted = full.Base(monitor).Contains(triple);
        Decision About(DecisionReason why) => Because(why) with { Statement = triple };

        if (!isAsserted)
        {
            var hasUnknownTerm = Math.Max(triple.S, Math.Max(triple.P, triple.O)) >= access.Snapshot.TermCount;
            if (hasUnknownTerm || !full.Closure(monitor).Statements.Contains(triple))
                return Because(DecisionReason.Absent);
        }
        if (access.Actor.IsOwner)
            return About(DecisionReason.Owner);
        var policy = access.Policy(target);
        if (policy.Denied.Covers(triple))
            return About(DecisionReason.Denied).By(policy.Denied.Covering(triple));
        var covering = RuleCoverage.Covering(policy.Allowed, triple);
        if (isAsserted && policy.MayRead(triple))
            return About(covering.Count > 0 ? DecisionReason.Granted : DecisionReason.Asserter).By(covering);
        // An administrator asks about many users, and for them one look at the whole is quicker than a view of each.
        var isOutOfSight = isAsserted && access.Caller.Id != access.Actor.Id && !policy.MayInfer(triple);
        if (isOutOfSight || !access.Visible(target).Shows(triple, monitor))
        {
            if (!isAsserted)
                return About(DecisionReason.MissingPremise);
            return About(policy.Reachable.Contains(triple) ? DecisionReason.NoRule : DecisionReason.OutOfReach);
        }
        return access.Visible(target).Readable(monitor).Contains(triple)
            ? About(DecisionReason.Granted).By(covering.Where(cover => cover.Rule.IncludeInferred))
            : About(DecisionReason.Inferable);
    }

    private Decision Remove(Access trial, DatasetEntry target, Triple triple)
    {
        var visible = trial.Visible(target);
        var known = access.Caller.IsAdmin
            ? trial.Snapshot.Full(target).Asserted(access.Monitor)
            : visible.Asserted(access.Monitor);
        triple = AnySpellingSet.AsSpelledIn(known, triple, trial.Snapshot.Terms);
        if (visible.Asserted(access.Monitor).Contains(triple))
            return Try(trial, new Edit(target) { Removed = Graph.Of([triple]) }, triple);
        if (visible.Statements(access.Monitor).Contains(triple))
            return Because(DecisionReason.NotAsserted);

        // Only an administrator is told that an unseen statement is not there to remove.
        var full = trial.Snapshot.Full(target);
        if ((access.Caller.IsAdmin || visible.IsWhole) && !full.Asserted(access.Monitor).Contains(triple))
            return Because(
                full.Closure(access.Monitor).Statements.Contains(triple)
                    ? DecisionReason.NotAsserted
                    : DecisionReason.Absent
            );
        return Try(trial, new Edit(target) { Removed = Graph.Of([triple]) }, triple);
    }

    private Decision Try(Access before, Edit edit, Triple? triple)
    {
        var trial = WriteGuard.Try(before, edit);
        var after = new Access(trial.After, before.Actor, before.Monitor, before.Caller) { NewSince = before.Snapshot };
        var decision = new Decision(after, right, dataset, DecisionReason.Granted) { Statement = triple };
        if (trial.Error is RefusalException { Refusal: var refusal })
        {
            var why =
                refusal.Kind != Refusal.Kinds.Direct ? DecisionReason.Refused
                : refusal.Rules.Count > 0 ? DecisionReason.Denied
                : DecisionReason.NoRule;
            return decision with { Reason = why, Rules = refusal.Rules, Refusal = refusal };
        }
        if (trial.Error is { } error)
            return decision with { Reason = DecisionReason.Refused, Error = error.Message };
        if (access.Caller.IsAdmin && right == Right.Remove && Survives(before, after, edit) is { } kept)
            return decision with { Reason = DecisionReason.Refused, Refusal = kept.Lock, Error = kept.Reason };
        if (before.Actor.IsOwner)
            return Because(DecisionReason.Owner);
        if (triple is null)
            return decision with { Rules = before.Rules(right, edit.Dataset) };
        var judgedOn = right == Right.Add ? after : before.Start ?? before;
        var covering = RuleCoverage.Covering(new WritePolicy(judgedOn, right, edit.Dataset).Allowed, triple.Value);
        return decision.By(covering) with
        {
            Reason = covering.Count > 0 ? DecisionReason.Granted : DecisionReason.Asserter,
        };
    }

    /// <summary>Null unless the removal of a hidden statement would do nothing, which its writer is not told.</summary>
    private static (Refusal? Lock, string Reason)? Survives(Access before, Access after, Edit edit)
    {
        if (after.Snapshot.ContentOf(edit.Dataset) != before.Snapshot.ContentOf(edit.Dataset))
            return null;
        var held = NoteIndex
            .In<LockEntry>(before.Catalog, edit.Dataset.Id)
            .FirstOrDefault(each => edit.Removed.Contains(each.Place!.Statement));
        var locked = held is null ? null : Refusal.OfLock(held, edit.Dataset);
        return (locked, "No rule covers an assertion of it.");
    }
}
