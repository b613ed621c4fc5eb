using MetaReasons.Core.Data;
using MetaReasons.Core.Security;
using MetaReasons.Core.State;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Core.Review;

/// <summary>
/// Finds users who can change what another user's rule covers by writing data. It tries a few likely writes for each rule
/// through the real checks, so each finding has a write that works as its witness; a cleverer write may be missed.
/// </summary>
internal sealed class WriteFindings(Access everything, List<Cohort> cohorts)
{
    private const int SamplesOfEach = 3;
    private const int MostTrials = 24;

    public IEnumerable<Finding> WritableInputs()
    {
        var writers = cohorts.Where(cohort => !cohort.Access.Actor.IsAdmin && cohort.Access.Actor.Rules.Any(rule => rule.Effect == Effect.Allow && rule.Rights.Any(IsWrite))).ToList();
        var holders = cohorts.SelectMany(cohort => cohort.Access.Actor.Rules, (cohort, rule) => (cohort, rule.Id)).ToLookup(each => each.Id, each => each.cohort);
        foreach (var rule in everything.Catalog.Rules.Where(rule => rule.Restriction.Kind is not (RestrictionKind.Repository or RestrictionKind.Schema or RestrictionKind.Trace) || rule.DatasetQuery is not null))
        {
            // Writers who differ only in who they are fare alike, so one of each kind is tried.
            foreach (var alike in writers.GroupBy(writer => string.Join(',', writer.Access.Actor.Rules.Select(held => held.Id))))
            {
                var other = holders[rule.Id].FirstOrDefault(holder => holder != alike.First());
                var found = other is null ? null : Probes(alike.First().Access, other.Access, rule).Take(MostTrials).Select(edit => Try(alike.First().Access, other.Access, rule, edit)).FirstOrDefault(each => each is not null);
                if (found is null)
                    continue;
                string[] users = [.. alike.SelectMany(writer => writer.Users)];
                yield return found with { Message = $"{Errors.List(users)} {found.Message}", User = users };
            }
        }
    }

    private static bool IsWrite(Right right) => right is Right.Add or Right.Remove;

    private IEnumerable<Edit> Probes(Access writer, Access other, RuleEntry rule)
    {
        var terms = everything.Snapshot.NewScope();
        List<int> Ids(IEnumerable<string> iris) => [.. iris.Select(iri => terms.Find(Term.Iri(iri))).Where(id => id != Vocabulary.None)];
        var (restriction, asked) = (rule.Restriction, Ids(Cohort.Queries(other, rule).SelectMany(query => query.Query.Iris)));
        var classes = Ids([.. restriction.Class, .. restriction.ObjectClass]).Union(asked).ToList();
        foreach (var dataset in writer.Datasets(null).Where(dataset => writer.Rules(Right.Add, dataset).Count + writer.Rules(Right.Remove, dataset).Count > 0))
        {
            var asserted = writer.Snapshot.Full(dataset).Asserted(writer.Work);
            var matched = classes.SelectMany(type => asserted.Match(Vocabulary.None, Rdf.Type, type).Take(SamplesOfEach))
                .Concat(asked.Where(p => p != Rdf.Type).SelectMany(p => asserted.Match(Vocabulary.None, p, Vocabulary.None).Take(SamplesOfEach))).ToList();
            foreach (var triple in new WritePolicy(writer, Right.Remove, dataset).Permitted(Graph.Of(matched)).All())
                yield return new Edit(dataset) { Removed = Graph.Of([triple]) };

            var covered = new CoverageJudge(other, dataset).Of(rule).Coverage;
            var outside = new WritePolicy(writer, Right.Add, dataset).Permitted(asserted).All().Concat(asserted.All()).Where(triple => covered.IsAll || !covered.Covers(triple));
            var samples = outside.DistinctBy(triple => triple.S).Take(SamplesOfEach).ToList();
            var additions = samples.SelectMany(sample => (Triple[])
            [
                .. Ids([.. restriction.Class]).Select(type => new Triple(sample.S, Rdf.Type, type)),
                .. Ids([.. restriction.Instance]).Select(instance => new Triple(sample.S, Owl.SameAs, instance)),
                .. Ids([.. restriction.Property]).Select(property => new Triple(sample.P, Rdfs.SubPropertyOf, property)),
                .. matched.Select(triple => triple with { S = sample.S }),
                .. asked.SelectMany(p => Ids([other.Actor.User!.Iri]), (p, user) => new Triple(sample.S, p, user)),
            ]);
            foreach (var triple in writer.Rules(Right.Add, dataset).Count == 0 ? [] : additions.Distinct())
                yield return new Edit(dataset) { Added = Graph.Of([triple]) };
        }
    }

    /// <summary>A write whose consequences pass a limit would be refused, so it is no witness.</summary>
    private Finding? Try(Access writer, Access other, RuleEntry rule, Edit edit)
    {
        try
        {
            return Effects(writer, other, rule, edit);
        }
        catch (MrException limit) when (limit.Id == ErrorId.MrLimitExceeded)
        {
            return null;
        }
    }

    private Finding? Effects(Access writer, Access other, RuleEntry rule, Edit edit)
    {
        var (guard, work) = (new WriteGuard(writer, [edit]), writer.Work);
        work.ThrowIfCancelled();
        if (guard.Judge() is not null)
            return null;
        var (before, after) = (Fresh(writer.Snapshot), Fresh(guard.After.Snapshot));
        var affected = Cohort.Queries(other, rule).Any() ? everything.Datasets(null) : writer.Snapshot.Lineage.Downstream([edit.Dataset]);
        if (affected.FirstOrDefault(dataset => Covered(before, dataset) is var was && Covered(after, dataset) is var now && was.Union(now).Count != was.Intersect(now).Count) is not { } changed)
            return null;
        var witness = new StatementMaker(everything).Make(edit.Added.Union(edit.Removed).All().First(), edit.Dataset.Name, Origin.Asserted);
        return new Finding(
            FindingKind.WritablePolicyInput,
            Severity.Medium,
            $"can change what the rule '{rule.Name}' covers for '{other.Actor.Name}' in '{changed.Name}', by {(edit.Added.IsEmpty ? "removing" : "adding")} '{witness}' in '{edit.Dataset.Name}'. If that is not meant, deny them that write.",
            [witness])
        { Dataset = edit.Dataset.Name, Rule = rule.Name };

        Access Fresh(Snapshot state) => new(state, other.Actor, work, everything.Actor) { FreshClasses = true };

        Graph Covered(Access side, DatasetEntry dataset) => side.Rules(rule.Rights[0], dataset).Contains(rule)
            ? new CoverageJudge(side, dataset).Of(rule).Coverage.Select(writer.Snapshot.Full(dataset).Base(work).Except(edit.Removed).Except(edit.Added))
            : Graph.Empty;
    }
}
