using CsCheck;
using MetaReasons.Authorization.Views;
using MetaReasons.Core.Tests.Support;
using MetaReasons.Features.Administration;
using MetaReasons.Features.Data;
using MetaReasons.Features.Restoring;
using MetaReasons.State.Snapshots;
using static MetaReasons.Core.Tests.Seams.Property;

namespace MetaReasons.Core.Tests.Seams;

public sealed class SideEffectProperty
{
    /// <summary>
    /// The Denies that go by a statement and its past alone, so that they must hold wherever it is taken.
    /// </summary>
    private static readonly string[] Portable = ["Trace any . (?, s)", "Trace any . (other, ?)"];

    private static readonly Gen<Step> Steps = Gen.Frequency(
        (
            3,
            Gen.Select(Move.Travel, Pick<string?>(null, "admin", "picker"), (move, by) =>
                new Step("travel", by ?? "", "", move)
            )
        ),
        (
            7,
            Gen.OneOf(
                Of("rename dataset", OneOf("s", "e", "flags", "x"), OneOf("s", "x", "y")),
                Of("rename user", OneOf("other", "x"), OneOf("other", "x")),
                Of("new IRI", OneOf("e", "flags", "d", "u", "other", "Staff"), OneOf("urn:x:new")),
                Of("remove", OneOf("flags", "other", "x", "Staff"), OneOf("")),
                Of("create", OneOf("s", "other"), OneOf("")),
                Of("clear and restore", Scene.AnyDataset, OneOf("", "admin")),
                Of("restore", OneOf("", "security"), OneOf("", "admin")),
                Of("shorten", OneOf("merge", "prune", "renumber"), OneOf(""))
            )
        )
    );

    private sealed record Step(string Kind, string First, string Second, Move? Move = null);

    private sealed record Sample(Scene Scene, Step[] Steps)
    {
        public override string ToString() => $"{Scene}\n{string.Join('\n', Steps.AsEnumerable())}";
    }

    [Fact]
    public void No_rename_removal_restore_copy_move_merge_or_pruning_shows_what_a_deny_hid()
    {
        var deny = Gen.Frequency(
            (1, Scene.Deny),
            (1, OneOf(Portable).Select(trace => new RuleText(Effect.Deny, "Read", trace, null, false, "u")))
        );
        var reads = new RuleText(Effect.Allow, "Read", "Repository", null, false, "u");
        Check(
            Gen.Select(Scene.AnyFacts, deny.Array[1, 2], Steps.Array[1, 6], (facts, denies, steps) =>
                new Sample(new Scene(facts, [reads, .. denies]), steps)
            ),
            Holds
        );
    }

    private static Gen<Step> Of(string kind, Gen<string> first, Gen<string> second) =>
        Gen.Select(first, second, (one, other) => new Step(kind, one, other));

    private static bool Holds(Sample sample)
    {
        using var store = sample.Scene.Build();

        // The picker reads by one trace only, and so copies statements without seeing all their traces.
        store.Allow("picker", "Trace (owner, ?)");
        store.Allow("picker", "Repository", Right.Add);
        store.Allow("picker", "Repository", Right.Remove);
        store.Write(update => update.Versions.New("start", null));

        HashSet<string> Seen() => Sights.Secrets([store.Read("u").Access]);
        var hidden = Sights.Secrets([store.Read().Access]).Except(Seen()).ToHashSet();
        var portable = sample
            .Scene.Rules.Where(rule => rule is { Effect: Effect.Deny, Rights: "Read", Scope: null })
            .Select(rule => rule.Restriction)
            .ToList();
        var hiddenAnywhere = sample
            .Scene.Facts.Index()
            .Where(each =>
                (each.Item.Dataset == "s" && portable.Contains(Portable[0]))
                || (each.Item.By == "other" && portable.Contains(Portable[1]))
            )
            .Select(each => $"secret{each.Index}");

        var changes = 0;
        foreach (var step in sample.Steps.Where(step => TestStore.Outcome(() => Take(store, step)) is null))
        {
            if (step.Move is not null)
                hidden.IntersectWith(hiddenAnywhere);
            Assert.Empty(Seen().Intersect(hidden));
            changes++;
        }
        return changes > 0 && hidden.Count > 0;
    }

    private static void Take(TestStore store, Step step)
    {
        var first = step.First;
        var second = step.Second;
        var by = second == "admin" ? second : null;
        switch (step.Kind)
        {
            case "travel":
                step.Move!.Make(store, first == "" ? null : first);
                break;
            case "clear and restore":
                store.Transact(inside =>
                {
                    inside.Write(update => update.Datasets.Clear(first));
                    inside.Write(
                        update => update.Restores.Restore(new Moment("start"), null, includeSecurity: false),
                        by
                    );
                });
                break;
            case "restore":
                store.Write(
                    update => update.Restores.Restore(new Moment("start"), null, includeSecurity: first == "security"),
                    by
                );
                break;
            default:
                store.Write(update => Administer(update, step.Kind, first, second));
                break;
        }
    }

    private static void Administer(Update update, string kind, string first, string second)
    {
        var isDataset = update.Catalog.Datasets.Find(first) is not null || first == "s";
        var isRole = first == "Staff";
        var latest = new Moment(update.State.UpdateNumber);
        switch (kind)
        {
            case "rename dataset":
                update.Datasets.Set(new(first) { NewName = second });
                break;
            case "rename user":
                update.Users.Set(new(first) { NewName = second });
                break;
            case "new IRI" when isDataset:
                update.Datasets.Set(new(first) { Iri = second });
                break;
            case "new IRI" when isRole:
                update.Roles.Set(new(first) { Iri = second });
                break;
            case "new IRI":
                update.Users.Set(new(first) { Iri = second });
                break;
            case "remove" when first == "flags":
                update.Datasets.Remove(first);
                break;
            case "remove" when isRole:
                update.Roles.Remove(first);
                break;
            case "remove":
                update.Users.Remove(first);
                break;
            case "create" when isDataset:
                update.Datasets.New(new(first) { Iri = $"urn:x:{update.Catalog.NextId}" });
                break;
            case "create":
                update.Users.New(new(first) { Iri = $"urn:x:{update.Catalog.NextId}" });
                break;
            case "shorten" when first == "merge":
                update.History.Merge(new Moment(update.State.Store.History.First + 1), latest, null, force: true);
                break;
            default:
                update.History.Clear(latest, renumber: first == "renumber", force: true);
                break;
        }
    }
}
