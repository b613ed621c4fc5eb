using MetaReasons.Authorization.Actors;
using MetaReasons.Connections;
using MetaReasons.Core.Tests.Support;
using MetaReasons.Features.Data;
using MetaReasons.Features.History;
using MetaReasons.Features.Restoring;
using MetaReasons.State.Snapshots;
using static MetaReasons.Core.Tests.Support.TestStore;

namespace MetaReasons.Core.Tests.History;

public class HistoryModelTests
{
    [Fact]
    public void The_sixteen_steps_of_the_middleware_paper_give_its_states()
    {
        string[] steps =
        [
            "+A r1 B",
            "+E r1 D",
            "+E r3 B",
            "+D r3 A",
            "+C r2 D",
            "+A r2 E",
            "+C r2 E",
            "-A r2 E",
            "+B r2 C",
            "-E r3 B",
            "-B r2 C",
            "-C r2 E",
            "-C r2 D",
            "-E r1 D",
            "-A r1 B",
            "-D r3 A",
        ];
        using var store = new TestStore();
        store.Load("kb", "");
        store.Write(update => update.History.Clear(new Moment(1), renumber: true, force: false));
        foreach (var step in steps)
            store.Write(update =>
                _ =
                    step[0] == '+'
                        ? update.Statements.Add("kb", Input(step[1..]))
                        : update.Statements.Remove("kb", Input(step[1..]))
            );

        Assert.Equal([":A :r1 :B", ":E :r1 :D"], store.StatementsAt(2, "kb"));
        Assert.Equal(
            [":A :r1 :B", ":C :r2 :D", ":C :r2 :E", ":D :r3 :A", ":E :r1 :D", ":E :r3 :B"],
            store.StatementsAt(8, "kb")
        );
        Assert.Empty(store.StatementsAt(16, "kb"));
        Assert.Equal(
            [(1, 15), (2, 14), (3, 10), (4, 16), (5, 13), (6, 8), (7, 12), (9, 11)],
            store.Read().History.Lives(null, new()).Select(life => ((int)life.BornAt, (int)life.DiedAt!))
        );
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public void Every_surviving_state_equals_a_plain_models(int seed)
    {
        using var store = new TestStore(onDisk: true);
        using var other = store.Reopen();
        var random = new Random(seed);
        store.Write(update => Array.ForEach(["d", "e"], name => update.Datasets.New(new(name))));
        store.Allow("u", "Repository", Right.Add);
        store.Write(update => update.History.Clear(new Moment(2), renumber: false, force: false));
        var states = new SortedDictionary<long, HashSet<string>> { [2] = [] };
        long Any() => states.Keys.ElementAt(random.Next(states.Count));

        for (var step = 0; step < 120; step++)
        {
            var writer = random.Next(2) == 0 ? store : other;
            var now = new HashSet<string>(states.Last().Value);
            var dataset = random.Next(2) == 0 ? "d" : "e";
            var statement = $":s{random.Next(3)} :p :o{random.Next(2)}";
            var (early, late) = (Any(), Any());
            (early, late) = (Math.Min(early, late), Math.Max(early, late));
            switch (random.Next(20))
            {
                case 0 or 1:
                    writer.Write(update => update.Restores.Restore(new Moment(early), null, includeSecurity: false));
                    now = states[early];
                    break;
                case 2:
                    writer.Write(update =>
                        update.Restores.Restore(new Moment(early), [dataset], includeSecurity: false)
                    );
                    now =
                    [
                        .. now.Where(line => line[0] != dataset[0]),
                        .. states[early].Where(line => line[0] == dataset[0]),
                    ];
                    break;
                case 3 or 4 when early > states.First().Key:
                    writer.Write(update =>
                        update.History.Merge(new Moment(early), new Moment(late), null, force: false)
                    );
                    states = new(states.Where(state => state.Key < early || state.Key >= late).ToDictionary());
                    var merged = store.Read().History.Updates(new Moment(late), new Moment(late)).Single();
                    var before = states.Last(state => state.Key < late).Value;
                    Assert.True(
                        early == late
                            || (merged.Added, merged.Removed)
                                == (states[late].Except(before).Count(), before.Except(states[late]).Count())
                    );
                    break;
                case 5:
                    var renumber = random.Next(2) == 0;
                    writer.Write(update => update.History.Clear(new Moment(early), renumber, force: false));
                    states = new(
                        states
                            .Where(state => state.Key >= early)
                            .ToDictionary(state => state.Key - (renumber ? early : 0), state => state.Value)
                    );
                    break;
                case 6:
                    writer.Load(dataset, statement + " .", mode: ImportMode.Reinitialize);
                    now = [.. now.Where(line => line[0] != dataset[0]), $"{dataset} {statement}"];
                    break;
                case < 13 when now.Remove($"{dataset} {statement}"):
                    writer.Remove(dataset, statement);
                    break;
                default:
                    writer.Add(dataset, statement, random.Next(3) == 0 ? "u" : null);
                    now.Add($"{dataset} {statement}");
                    break;
            }
            states[store.Connection.LatestUpdate] = now;
            if (step % 6 == 0)
                Compare(random.Next(2) == 0 ? store : other, states);
        }

        var branched = Any();
        store.Connection.CopyTo(store.PathOf("branch.mrdb"), new CallOptions(At: new Moment(branched)), store.Monitor);
        using var branch = new TestStore(Connection.Open(store.PathOf("branch.mrdb")));
        branch.Add("d", "only in branch");
        Compare(
            branch,
            new(states.Where(state => state.Key <= branched).ToDictionary())
            {
                [branched + 1] = [.. states[branched], "d :only :in :branch"],
            }
        );
        Compare(store, states);
    }

    private static void Compare(TestStore store, SortedDictionary<long, HashSet<string>> states)
    {
        for (var update = 0; update <= states.Last().Key + 1; update++)
        {
            if (!states.TryGetValue(update, out var expected))
            {
                Fails(ErrorId.MrNotFound, () => store.At(update));
                continue;
            }
            Assert.Equal(
                expected.Order(),
                store.At(update).Statements.Get(null, new()).Select(s => $"{s.Dataset} {s}").Order()
            );
            var changes = store
                .Read()
                .History.Compare(new Moment(update), null, null, includeInferred: false)
                .ToLookup(s => s.Change, s => $"{s.Dataset} {s}");
            Assert.Equal(
                states.Last().Value.Order(),
                expected.Except(changes[ChangeKind.Removed]).Concat(changes[ChangeKind.Added]).Order()
            );
        }
    }
}
