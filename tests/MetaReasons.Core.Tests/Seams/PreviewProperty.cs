using CsCheck;
using MetaReasons.Authorization.Actors;
using MetaReasons.Authorization.Reading;
using MetaReasons.Authorization.Records;
using MetaReasons.Authorization.Views;
using MetaReasons.Core.Tests.Support;
using MetaReasons.Features.Administration;
using MetaReasons.Features.Data;
using MetaReasons.Features.Queries;
using static MetaReasons.Core.Tests.Seams.Property;

namespace MetaReasons.Core.Tests.Seams;

public sealed class PreviewProperty
{
    private static readonly Gen<Change> Changes = Gen.Frequency(
        (3, Gen.OneOf(Scene.Allow, Scene.Deny).Select(rule => new Change("new rule", Rule: rule))),
        (2, Scene.Allow.Select(rule => new Change("new rule", Rule: rule with { Rights = "Read", Holder = "r1" }))),
        (
            4,
            Gen.Select(OneOf("remove rule", "set restriction"), Gen.Int[0, 6], Scene.Allow, (kind, index, rule) =>
                new Change(kind, index, rule)
            )
        ),
        (3, Move.Any.Select(move => new Change("write", Move: move))),
        (
            2,
            OneOf("revoke r2", "join roles", "refresh", "unlink", "label", "meta rule", "stratify", "no reasoning")
                .Select(kind => new Change(kind))
        )
    );

    private sealed record Change(string Kind, int Index = 0, RuleText? Rule = null, Move? Move = null);

    private sealed record Sample(
        Scene Scene,
        bool HasHistory,
        Change Change,
        (string Dataset, string Statement)[] Trials
    )
    {
        public override string ToString() => $"{Scene}\nHistory {HasHistory}\n{Change}\n{string.Join(' ', Trials)}";
    }

    [Fact]
    public void Whenever_a_view_or_a_trial_write_changes_the_preview_has_a_row() =>
        Check(
            Gen.Select(
                Scene.Any,
                Gen.Bool,
                Changes,
                Gen.Select(Scene.AnyDataset, Scene.Plain).Array[3],
                (scene, history, change, trials) => new Sample(scene, history, change, trials)
            ),
            Holds
        );

    [Theory]
    [InlineData(Effect.Allow)]
    [InlineData(Effect.Deny)]
    public void A_scope_that_picks_a_dataset_at_one_time_only_changes_what_is_read_of_the_past(Effect added)
    {
        // The Allow's scope picks d only today, and the Deny's only in the past.
        const string HasPub = "SELECT ?d { GRAPH ?d { ?x a :Pub } }";
        const string HasSec = "SELECT ?d { GRAPH ?d { ?x a :Sec } }";
        Fact[] facts =
        [
            new("d", null, ":a :p :b", false),
            new("d", null, ":c a :Sec", true),
            new("d", null, ":a a :Pub", false),
            new("e", null, ":a :p :b", false),
        ];
        var held = new RuleText(Effect.Allow, "Read", "Repository", added == Effect.Allow ? HasPub : "d", false, "u");
        var rule = new RuleText(added, "Read", "Repository", added == Effect.Allow ? "d" : HasSec, false, "u");

        Assert.True(
            Holds(new Sample(new Scene(facts, [held]), HasHistory: true, new Change("new rule", Rule: rule), []))
        );
    }

    [Theory]
    [InlineData("Add")]
    [InlineData("Remove")]
    public void A_scope_that_a_write_itself_can_meet_changes_which_writes_go_through(string right)
    {
        Fact[] facts = [new("d", null, ":a :p :b", false), new("d", null, ":a :q :b", false)];
        var held = new RuleText(Effect.Allow, "Read", "Property :p", null, false, "u");
        var rule = new RuleText(Effect.Allow, right, "Repository", "SELECT ?d { GRAPH ?d { ?x a :Pub } }", false, "u");

        Assert.True(
            Holds(
                new Sample(
                    new Scene(facts, [held]),
                    HasHistory: false,
                    new Change("new rule", Rule: rule),
                    [("e", ":u a :Pub")]
                )
            )
        );
    }

    private static bool Holds(Sample sample)
    {
        using var store = sample.Scene.Build();
        if (sample.HasHistory)
            store.Allow("u", "Repository", Right.History);

        IReadOnlyList<AccessChange> rows = [];
        var before = Observed(store, sample);
        if (
            TestStore.Outcome(() =>
                rows = store.Connection.Try(
                    default,
                    store.Monitor,
                    inside => Make(new TestStore(inside), sample.Change),
                    ["u"],
                    detailed: false
                )
            )
            is not null
        )
            return false;

        Make(store, sample.Change);
        var differences = Observed(store, sample);
        differences.SymmetricExceptWith(before);
        foreach (var (dataset, isView, what) in differences)
            Assert.True(
                rows.Any(row => row.Dataset == dataset && (!isView || row.Right == Right.Read)),
                $"No row tells of {what} in {dataset}."
            );
        return differences.Count > 0;
    }

    /// <summary>
    /// What the user can see under any role, now, after a refresh and in the past, and which of the trial writes go
    /// through.
    /// </summary>
    private static HashSet<(string Dataset, bool IsView, string What)> Observed(TestStore store, Sample sample)
    {
        var held = store.Read().Security.Users(["u"]).Single().Role;
        var accesses = held.Select(role => store.Read("u", role).Access).Append(store.Read("u").Access).ToList();
        var all = accesses[0].Catalog.SecurityClasses.Select(type => type.Id).ToHashSet();
        IEnumerable<(string, bool, string)> Views(string when, IEnumerable<Access> some) =>
            from access in some
            from dataset in access.Catalog.Datasets
            from triple in access.Visible(dataset).Statements(store.Monitor).All()
            select (dataset.Name, true, $"{new StatementMaker(access).Make(triple)} {when}");

        var writes =
            from trial in sample.Trials
            from verb in (string[])["INSERT", "DELETE"]
            let text = $"{verb} DATA {{ {trial.Statement} }}"
            where
                held.Select(role => (string[]?)[role])
                    .Append(null)
                    .Any(roles =>
                        TestStore.Outcome(() =>
                            store.Connection.Write(
                                new CallOptions("u", roles),
                                store.Monitor,
                                update => update.Queries.Run(new(text), trial.Dataset),
                                commit: false
                            )
                        )
                            is null
                    )
            select (trial.Dataset, false, text);
        return
        [
            .. Views("now", accesses),
            .. Views(
                "after a refresh",
                accesses.Select(access => new Access(access.Snapshot, access.Actor, store.Monitor)
                {
                    RefreshedClasses = all,
                })
            ),
            .. Views("in the past", Sights.WithPast(accesses).Except(accesses)),
            .. writes,
        ];
    }

    private static void Make(TestStore store, Change change)
    {
        if (change.Move is { } move)
            move.Make(store, null);
        else
            store.Write(update => Administer(update, change));
    }

    private static void Administer(Update update, Change change)
    {
        var rules = update.Catalog.Rules.Where(rule => rule.Name.StartsWith("rule", StringComparison.Ordinal)).ToList();
        var rule = rules[change.Index % rules.Count].Name;
        switch (change.Kind)
        {
            case "new rule":
                Scene.Add(update, change.Rule!);
                break;
            case "remove rule":
                update.Rules.Remove(rule);
                break;
            case "set restriction":
                update.Rules.Set(new(rule) { Restriction = change.Rule!.Restriction });
                break;
            case "revoke r2":
                update.Grants.RevokeRole("r2", "u");
                break;
            case "join roles":
                update.Roles.Set(new("r2") { ExcludesActive = [] });
                break;
            case "refresh":
                update.SecurityClasses.Refresh("kept");
                break;
            case "unlink":
                update.Datasets.Set(new("d") { DerivedFrom = [] });
                break;
            case "label":
                update.Queries.Run(new("INSERT DATA { :e a :Open }"), "meta");
                break;
            case "meta rule":
                Scene.Add(update, new RuleText(Effect.Allow, "Read", "Instance :d", "meta", false, "r2"));
                break;
            case "stratify":
                update.Datasets.Set(new("d") { RequireStratified = true });
                break;
            default:
                update.Datasets.Set(new("d") { Reasoning = MetaReasons.Reasoning.None });
                break;
        }
    }
}
