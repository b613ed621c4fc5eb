using System.Text;
using MetaReasons.Authorization.Views;
using MetaReasons.Connections;
using MetaReasons.Engine;
using MetaReasons.Engine.Terms;
using MetaReasons.Features.Data;
using MetaReasons.Features.Erasing;
using MetaReasons.State.Input;
using MetaReasons.State.Snapshots;
using MetaReasons.Syntax.Formats;

namespace MetaReasons.Stress;

/// <summary>
/// A workload whose whole state follows from how many steps each writer has taken. A step is one update that changes
/// two or three datasets, so a lost or partial one shows in any later state.
/// </summary>
internal static class Ledger
{
    public const int Writers = 4;

    private const int Window = 7;
    private const int ImportEvery = 4;
    private const int ImportSize = 500;
    private const string Prologue =
        "@prefix : <urn:metareasons:local#> . @prefix owl: <http://www.w3.org/2002/07/owl#> . ";

    public static void Create(string path)
    {
        using var store = Connection.Create(path, null, new ProgressMonitor());
        store.Write(default, new ProgressMonitor(), update =>
        {
            Import(update, "heads", ":head :of :ledger .");

            // Enough beside the edits that the closure is maintained, not rebuilt.
            Import(
                update,
                "recent",
                ":p owl:inverseOf :q . " + string.Concat(Enumerable.Range(0, 300).Select(i => $":pad :pad {i} . "))
            );
            for (var writer = 0; writer < Writers; writer++)
                Import(update, $"bulk{writer}", ":p owl:inverseOf :q .");
        });
    }

    public static bool Imports(int step) => step % ImportEvery == 1;

    public static void Step(Connection store, int writer, int step) =>
        store.Write(default, new ProgressMonitor(), update =>
        {
            if (step > 1)
                update.Statements.Remove("heads", Input($"w{writer}", "at", $"n{step - 1}"));
            if (Imports(step))
                Import(
                    update,
                    $"bulk{writer}",
                    ":p owl:inverseOf :q . " + string.Concat(Bulk(step).Select(item => $":w{writer} :p {item} . "))
                );
            if (step > Window)
                update.Statements.Remove("recent", Input($"w{writer}", "p", $"n{step - Window}"));
            update.Statements.Add("recent", Input($"w{writer}", "p", $"n{step}"));
            update.Statements.Add("heads", Input($"w{writer}", "at", $"n{step}"));
        });

    public static void EraseReplaced(Connection store, int writer) =>
        store.Write(default, new ProgressMonitor(), update =>
            update.Erasures.Erase([update.Erasures.Read([$"bulk{writer}"], new StatementInput())], force: false)
        );

    /// <summary>
    /// Throws if writer 0's imports before an acknowledged erasure are still there, if an erasure is half done, or if
    /// the files hold what is erased.
    /// </summary>
    public static void CheckErasures(Connection store, int erasedAt)
    {
        var view = store.Read(default, new ProgressMonitor());
        var state = view.Privileged.Snapshot;
        byte[][] files = [.. new[] { store.Path, $"{store.Path}-wal" }.Where(File.Exists).Select(ReadShared!)];
        foreach (var step in Enumerable.Range(1, Heads(view)[0]).Where(Imports).TakeLast(3))
        {
            var past = Lines(view.At(new Moment((long)step + 1)), "bulk0", "p").Count;
            var isErased = state.Terms.Find(Term.Iri($"urn:metareasons:local#b{step}x0")) == Vocabulary.None;
            Require(past == (isErased ? 0 : ImportSize), $"The erasure of import {step} is half done.");
            Require(isErased || step >= erasedAt, $"The erasure of import {step} was acknowledged, and is lost.");
            var text = Encoding.UTF8.GetBytes($"#b{step}x");
            Require(
                isErased != files.Any(file => file.AsSpan().IndexOf(text) >= 0),
                $"The files are wrong about import {step}."
            );
        }
    }

    /// <summary>How many steps each writer has taken.</summary>
    public static int[] Heads(UserView view)
    {
        var heads = new int[Writers];
        foreach (var words in Lines(view, "heads", "at").Select(line => line.Split(' ')))
            heads[words[0][^1] - '0'] += int.Parse(
                words[2].AsSpan(2),
                System.Globalization.CultureInfo.InvariantCulture
            );
        return heads;
    }

    /// <summary>
    /// Throws unless the store holds whole steps only, and all that were acknowledged before this call.
    /// </summary>
    public static int[] Check(Connection store, int[] acknowledged)
    {
        var view = store.Read(default, new ProgressMonitor());
        var heads = Heads(view);
        Require(
            heads.Sum() + 1 == view.Privileged.Access.Snapshot.UpdateNumber,
            $"Update {view.Privileged.Access.Snapshot.UpdateNumber} has the steps {string.Join(' ', heads)}."
        );
        List<(int, string)> recent = [];
        foreach (var (writer, head) in heads.Index())
        {
            Require(
                head >= acknowledged[writer],
                $"Writer {writer} was told of step {acknowledged[writer]}, and the store has {head}."
            );
            recent.AddRange(Enumerable.Range(1, head).TakeLast(Window).Select(step => (writer, $":n{step}")));
            Compare(
                view,
                $"bulk{writer}",
                head == 0 ? [] : [.. Bulk(head - ((head - 1) % ImportEvery)).Select(item => (writer, item))]
            );
        }
        Compare(view, "recent", recent);
        return heads;
    }

    public static void Require(bool holds, string fault)
    {
        if (!holds)
            throw new InvalidOperationException(fault);
    }

    private static void Compare(UserView view, string dataset, List<(int Writer, string Item)> expected)
    {
        Require(
            Lines(view, dataset, "p").SetEquals(expected.Select(each => $":w{each.Writer} :p {each.Item}")),
            $"The assertions of {dataset} are wrong."
        );
        Require(
            Lines(view, dataset, "q").SetEquals(expected.Select(each => $"{each.Item} :q :w{each.Writer}")),
            $"The inferences of {dataset} are wrong."
        );
    }

    private static byte[] ReadShared(string path)
    {
        using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        var bytes = new byte[file.Length];
        file.ReadExactly(bytes);
        return bytes;
    }

    private static IEnumerable<string> Bulk(int step) => Enumerable.Range(0, ImportSize).Select(i => $":b{step}x{i}");

    private static HashSet<string> Lines(UserView view, string dataset, string predicate) =>
        [
            .. view
                .Statements.Get([dataset], new StatementInput { Predicate = predicate })
                .Select(statement => statement.ToString()),
        ];

    private static StatementInput Input(string subject, string predicate, string value) =>
        new()
        {
            Subject = subject,
            Predicate = predicate,
            Object = value,
        };

    private static void Import(Update update, string dataset, string turtle) =>
        update.Imports.Apply([
            new ImportFile(
                new ImportInput("ledger.ttl") { Name = dataset, Mode = ImportMode.Update },
                RdfReader.Parse(Prologue + turtle, RdfFormat.TriG)
            ),
        ]);
}
