using MetaReasons.Core.Data;
using MetaReasons.Core.State;
using MetaReasons.Engine;
using MetaReasons.Engine.Graphs;

namespace MetaReasons.Core.Security;

/// <summary>
/// Finds where a write would widen its writer's own rights over statements that exist already. Every role that they
/// hold counts as active, or they could write under one role and read under another; security classes count as fresh.
/// </summary>
internal sealed class EscalationGuard(Access writer, Snapshot written, IReadOnlyList<Edit> edits)
{
    private readonly Work work = writer.Work;

    public Refusal? Judge()
    {
        if (writer.Actor.IsAdmin)
            return null;
        var actor = writer.Actor.WithEveryRole(writer.Catalog);
        if (actor.Rules.All(rule => rule is { IsWhole: true, DatasetQuery: null }))
            return null;
        var before = new Access(writer.Snapshot, actor, work, writer.Asker) { FreshClasses = true };
        var after = new Access(written, actor, work, writer.Asker) { FreshClasses = true };

        // A query, a scope or a security class may read one dataset to decide about another.
        var readsAcross = actor.Rules.Any(rule => (rule.DatasetQuery ?? rule.Restriction.Query) is not null || new SecurityClasses(before).In(rule.Restriction).Any());
        var datasets = readsAcross ? written.Catalog.Datasets : written.Lineage.Downstream(edits.Select(edit => edit.Dataset));
        return datasets.Where(dataset => after.KnowsByRight(dataset)).Select(dataset => Judge(before, after, dataset)).FirstOrDefault(refusal => refusal is not null);
    }

    private Refusal? Judge(Access before, Access after, DatasetEntry dataset)
    {
        var (old, now) = (before.Snapshot.Full(dataset), written.Full(dataset));
        var upstream = written.Lineage.Sources(dataset).Append(dataset).Select(source => source.Id).ToHashSet();
        var sent = Graph.Union([.. edits.Where(edit => upstream.Contains(edit.Dataset.Id)).Select(edit => edit.Added)]);
        var existing = old.Base(work).Intersect(now.Base(work)).Except(sent);

        Refusal? Refuse(Right right, IEnumerable<Triple> gained) =>
            gained.Select(triple => new Refusal(Refusal.Kinds.Escalation, right, dataset, triple, [])).FirstOrDefault();
        return Refuse(Right.Read, NewlyReadable(before, after, dataset, existing, sent))
            ?? Refuse(Right.Remove, NewlyPermitted(before, after, Right.Remove, dataset, existing.Intersect(now.Asserted(work))))
            ?? Refuse(Right.Add, NewlyPermitted(before, after, Right.Add, dataset, existing))
            ?? (!existing.IsEmpty && WriteGuard.MayClear(after, dataset) && !WriteGuard.MayClear(before, dataset) ? new Refusal(Refusal.Kinds.Escalation, Right.Clear, dataset, null, []) : null);
    }

    private IEnumerable<Triple> NewlyReadable(Access before, Access after, DatasetEntry dataset, Graph existing, Graph sent)
    {
        var (saw, sees) = (before.Visible(dataset), after.Visible(dataset));
        if (saw.IsWhole || sees == Sight.Nothing)
            yield break;
        foreach (var triple in sees.Base(work).Intersect(existing).Except(saw.Base(work)).All())
            yield return triple;

        // An inferred statement that a Deny no longer hides.
        var old = before.Snapshot.Full(dataset);
        var existed = old.Closure(work).Statements;
        if (before.Policy(dataset).Denied is { IsEmpty: false } denied)
        {
            foreach (var triple in denied.Select(sees.Statements(work)).Except(sent).All().Where(existed.Contains))
                yield return triple;
        }

        // An inference that IncludeInferred newly releases, unless the writer could have drawn it from what they knew.
        // One that is new is what such a rule is for, unless the writer supplied the axiom that copies it from hidden data.
        var released = sees.Readable(work).Except(sees.Base(work)).Except(saw.Readable(work));
        if (released.IsEmpty)
            yield break;
        var now = written.Full(dataset);
        var sentAxioms = sent.All().Any(new SchemaStatements(now.Closure(work), now.Terms).Contains);
        var drawn = now.Close(saw.Readable(work).Union(sent), work).Statements;
        foreach (var triple in released.All().Where(triple => (sentAxioms || existed.Contains(triple)) && !drawn.Contains(triple)))
            yield return triple;
    }

    /// <summary>What the writer alone has asserted is theirs to change, unless a Deny said otherwise.</summary>
    private IEnumerable<Triple> NewlyPermitted(Access before, Access after, Right right, DatasetEntry dataset, Graph existing)
    {
        var (could, can) = (new WritePolicy(before, right, dataset), new WritePolicy(after, right, dataset));
        if (after.Rules(right, dataset).Count == 0)
            return [];
        var own = after.Owned(dataset).Intersect(existing);
        var ownAlone = own.IsEmpty ? own : own.Except(written.ContentOf(dataset).Load(work).Where(by => by.Owner != after.Actor.Id));
        var gained = can.Permitted(existing);
        var freed = right == Right.Remove ? can.Undenied(own).Except(could.Undenied(own)) : Graph.Empty;
        return gained.Except(could.Permitted(gained)).Except(could.Undenied(ownAlone)).Union(freed).All();
    }
}
