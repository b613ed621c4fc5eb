using CsCheck;
using MetaReasons.Authorization.Reading;
using MetaReasons.Authorization.Writing;
using MetaReasons.Core.Tests.Support;
using MetaReasons.Engine.Graphs;
using MetaReasons.Features.Annotations;
using MetaReasons.Features.Data;
using MetaReasons.State.Contents;
using MetaReasons.State.Entries;

namespace MetaReasons.Core.Tests.Seams;

public sealed class EscalationProperty
{
    /// <param name="Writes">Each is one transaction, under one role.</param>
    private sealed record Sample(
        Scene Scene,
        bool HasHistory,
        bool MayAddAnything,
        (string Role, Move[] Calls)[] Writes
    )
    {
        public override string ToString() =>
            $"{Scene}\nHistory {HasHistory}, adds anything {MayAddAnything}\n{string.Join('\n', Writes.Select(write => $"{write.Role}: {string.Join(" | ", write.Calls.AsEnumerable())}"))}";
    }

    [Fact]
    public void No_sequence_of_permitted_writes_gives_a_user_more_over_what_others_asserted() =>
        Property.Check(
            Gen.Select(
                Scene.Any,
                Gen.Bool,
                Gen.Bool,
                Gen.Select(Property.OneOf(Sights.Roles), Move.Any.Array[1, 2]).Array[1, 6],
                (scene, history, adds, writes) => new Sample(scene, history, adds, writes)
            ),
            Holds
        );

    private static bool Holds(Sample sample)
    {
        using var store = Prepared(sample);
        var start = Sights.Of(store).ToList();
        var assertions = AssertionsOfOthers(start[0]);
        var notes = NotesOfOthers(start[0]);
        var secrets = Sights.Secrets(Sights.WithPast(start));
        var granted = Granted(start);
        var removable = Removable(start);
        var first = store.Connection.LatestUpdate;

        foreach (var (role, calls) in sample.Writes)
        {
            TestStore.Outcome(() =>
                store.Transact(inside =>
                {
                    foreach (var call in calls)
                    {
                        call.Make(inside, "u", role);
                        Assert.Subset(secrets, Sights.Secrets(Sights.WithPast([inside.Read("u", role).Access])));
                    }
                })
            );

            // A statement that has been away and is restored counts as new from then on.
            var now = Sights.Of(store).ToList();
            var remaining = AssertionsOfOthers(now[0]);
            Assert.Subset(secrets, Sights.Secrets(Sights.WithPast(now)));
            Assert.Subset(removable, assertions.Except(remaining).Select(each => each.Place).ToHashSet());
            assertions.IntersectWith(remaining);

            var places = assertions.Select(each => each.Place).ToHashSet();
            Assert.Subset(granted, Granted(now).Intersect(places).ToHashSet());
            Assert.Subset(removable, Removable(now).Intersect(places).ToHashSet());
            Assert.Subset(removable, notes.Except(NotesOfOthers(now[0])).Select(note => note.Place!).ToHashSet());
            Assert.Subset(
                removable,
                now[0]
                    .Catalog.Of<LockEntry>()
                    .Where(held => !held.IsPersonal && held.User != 0)
                    .Select(held => held.Place!)
                    .Intersect(places)
                    .ToHashSet()
            );
        }
        return store.Connection.LatestUpdate > first;
    }

    private static TestStore Prepared(Sample sample)
    {
        var store = sample.Scene.Build();
        if (sample.HasHistory)
            store.Allow("u", "Repository", Right.History);
        if (sample.MayAddAnything)
            store.Allow("u", "Repository", Right.Add);
        store.Write(update =>
        {
            foreach (var each in update.View.Statements.Get(["d"], new(), [Origin.Asserted]).Take(3).ToList())
                update.Annotations.Add(
                    new()
                    {
                        Dataset = "d",
                        Statement = new()
                        {
                            Subject = each.Subject,
                            Predicate = each.Predicate,
                            Object = each.Object,
                        },
                        Property = "note",
                        Value = "x",
                    }
                );
        });
        return store;
    }

    private static HashSet<(Place Place, Assertor By)> AssertionsOfOthers(Access access) =>
        [
            .. from dataset in Sights.Datasets(access)
            from each in access.Snapshot.ContentOf(dataset).Load(access.Monitor).Groups
            where each.Key.Owner != access.Actor.Id
            from triple in each.Value.All()
            select (Place.Of(dataset, triple), each.Key),
        ];

    private static HashSet<NoteEntry> NotesOfOthers(Access access) =>
        [
            .. Sights
                .Datasets(access)
                .SelectMany(dataset => NoteIndex.In(access.Catalog, dataset.Id))
                .Where(note => note.User != access.Actor.Id),
        ];

    /// <summary>What a rule, and not having asserted it, lets them read.</summary>
    private static HashSet<Place> Granted(IEnumerable<Access> accesses) =>
        Places(accesses, (access, dataset) =>
            access.Visible(dataset).Asserted(access.Monitor).Where(triple => access.IsGranted(dataset, triple))
        );

    private static HashSet<Place> Removable(IEnumerable<Access> accesses) =>
        Places(accesses, (access, dataset) =>
            new WritePolicy(access, Right.Remove, dataset).PermittedBeyondOwn(
                access.Snapshot.Full(dataset).Asserted(access.Monitor)
            )
        );

    private static HashSet<Place> Places(IEnumerable<Access> accesses, Func<Access, DatasetEntry, Graph> statements) =>
        [
            .. from access in accesses
            from dataset in Sights.Datasets(access)
            from triple in statements(access, dataset).All()
            select Place.Of(dataset, triple),
        ];
}
