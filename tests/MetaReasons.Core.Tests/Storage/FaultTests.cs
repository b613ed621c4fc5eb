using System.Text;
using MetaReasons.Connections;
using MetaReasons.Core.Tests.Support;
using MetaReasons.Storage.Records;
using MetaReasons.Storage.Sqlite.Files;
using MetaReasons.Stress;
using static MetaReasons.Core.Tests.Support.TestStore;

namespace MetaReasons.Core.Tests.Storage;

public sealed class FaultTests : IDisposable
{
    private readonly TestStore store = new(onDisk: true);
    private readonly string path;

    public FaultTests()
    {
        path = store.Connection.Path!;
        store.Load("d", ":A rdfs:subClassOf :B . :x a :A ." + Padding(100));
    }

    public void Dispose() => store.Dispose();

    [Fact]
    public void A_full_disk_loses_nothing_and_the_write_works_once_there_is_room()
    {
        var database = store.Read().Access.Snapshot.Store.Database;
        database.ExecuteScript($"PRAGMA max_page_count = {database.Scalar("PRAGMA page_count")}");
        FailsWith(ErrorId.MrLimitExceeded, "full", () => store.Load("d", ":lost a :A ." + Padding(5000)));
        Assert.Equal([":x"], Members(store));

        database.ExecuteScript("PRAGMA max_page_count = 1000000");
        store.Load("d", ":y a :A ." + Padding(5000));
        using var other = store.Reopen();
        Assert.Equal([":x", ":y"], Members(other));
    }

    [Theory]
    [InlineData("\"effect\":\"Deny\",", "")]
    [InlineData("\"effect\"", "\"effact\"")]
    [InlineData("\"Deny\"", "0")]
    [InlineData("\"Deny\"", "\"Allow, Deny\"")]
    [InlineData("[\"Read\"]", "[]")]
    [InlineData("\"datasets\":[", "\"datasets\":[999,")]
    [InlineData("\"includeInferred\":false", "\"includeInferred\":false,\"effect\":\"Allow\"")]
    [InlineData("CONSTRUCT", "CONSTRUKT")]
    public void A_stored_rule_that_cannot_be_read_in_full_is_damage(string part, string damaged)
    {
        store.Deny("u", "Query CONSTRUCT WHERE { ?s ?p ?o }", dataset: "d");
        // With a right checksum, as a faulty program would write it.
        var records = new CheckedRecords(new RecordTables(store.Read().Access.Snapshot.Store.Database));
        var (id, rule) = records.Read(() =>
            records
                .Scan(Table.Entries)
                .Select(record => (record.Id, Json: Encoding.UTF8.GetString(record.Body)))
                .Single(record => record.Json.Contains("CONSTRUCT", StringComparison.Ordinal))
        );
        records.Put(Table.Entries, id, Encoding.UTF8.GetBytes(rule.Replace(part, damaged, StringComparison.Ordinal)));
        Fails(ErrorId.MrStoreFormat, () => store.Reopen().Dispose());
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_read_only_file_or_folder_is_named(bool folder)
    {
        if (OperatingSystem.IsWindows())
        {
            Assert.Skip("It needs Unix file modes.");
            return;
        }
        store.Connection.Dispose();
        var target = folder ? Path.GetDirectoryName(path)! : path;
        var mode = File.GetUnixFileMode(target);
        File.SetUnixFileMode(target, mode & ~UnixFileMode.UserWrite);
        try
        {
            // File modes bind root only without this capability.
            using var writer = new Child(
                ["touch", path],
                Environment.IsPrivilegedProcess
                    ? ["setpriv", "--bounding-set=-dac_override", "--inh-caps=-dac_override"]
                    : null
            );
            Assert.Matches("^MrAccessDenied: .*read-only", writer.Finish());
        }
        finally
        {
            File.SetUnixFileMode(target, mode);
        }
        using var other = store.Reopen();
        Assert.Equal([":x"], Members(other));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(5000)]
    [InlineData(8192)]
    [InlineData(100_000)]
    public void A_cut_off_file_is_refused_and_left_alone(int missing)
    {
        store.Connection.Dispose();
        File.WriteAllBytes(path, File.ReadAllBytes(path)[..^missing]);
        IsRefused("cut off");
    }

    [Theory]
    [InlineData("PRAGMA application_id = 0; PRAGMA journal_mode = DELETE", "not a MetaReasons store")]
    [InlineData("PRAGMA user_version = 3", "format 3")]
    public void Another_programs_file_and_a_newer_format_are_refused_and_left_alone(string change, string cause)
    {
        store.Connection.Dispose();
        Damage(change);
        IsRefused(cause);
    }

    [Theory]
    [InlineData("UPDATE blocks SET body = zeroblob(length(body))")]
    [InlineData("UPDATE blocks SET body = substr(body, 1, length(body) / 2)")]
    [InlineData("DELETE FROM blocks")]
    [InlineData("UPDATE closures SET body = x'010203'")]
    [InlineData("UPDATE closures SET body = 'nonsense'")]
    [InlineData("UPDATE closures SET checksum = checksum + 1")]
    public void A_damaged_cache_changes_no_answer_and_is_rebuilt(string damage)
    {
        store.Connection.Materialize(default, null, force: false, store.Monitor);
        using var behind = store.Reopen();
        Assert.Equal(102, behind.Statements("d", origin: Origin.Asserted).Length);
        store.Remove("d", "x rdf:type A");
        store.Add("d", "y rdf:type A");
        Damage(damage);

        using var fresh = store.Reopen();
        Assert.Equal([":y"], Members(behind));
        Assert.Equal([":y"], Members(fresh));
        Assert.Contains(":x rdf:type :B", fresh.StatementsAt(1L, "d"));

        FailsWith(ErrorId.MrStoreFormat, "only a cache", () => fresh.Connection.Verify(fresh.Monitor));
        fresh.Connection.Materialize(default, null, force: false, fresh.Monitor);
        fresh.Connection.Verify(fresh.Monitor);
    }

    [Theory]
    [InlineData("DELETE FROM head")]
    [InlineData("DELETE FROM updates WHERE id = 1")]
    [InlineData("DELETE FROM updates WHERE id = (SELECT max(id) FROM updates)")]
    [InlineData("DELETE FROM entries WHERE id = (SELECT max(id) FROM entries)")]
    [InlineData("DELETE FROM contents WHERE id = (SELECT max(id) FROM contents)")]
    [InlineData("DELETE FROM terms WHERE id = (SELECT max(id) FROM terms)")]
    [InlineData("DELETE FROM audit WHERE id = 0")]
    [InlineData("DELETE FROM audit WHERE id = (SELECT max(id) FROM audit)")]
    [InlineData("UPDATE entries SET (checksum, body) = (SELECT checksum, body FROM entries LIMIT 1) WHERE id > 20")]
    [InlineData("UPDATE contents SET body = 7")]
    public void A_record_that_is_lost_or_in_anothers_place_is_damage(string damage)
    {
        store.Deny("u", "Property :pad");
        store.Remove("d", "x rdf:type A");
        store.Connection.Verify(store.Monitor);
        Damage(damage);
        Fails(ErrorId.MrStoreFormat, () => store.Connection.Verify(store.Monitor));
        Fails(ErrorId.MrStoreFormat, () => store.Connection.CopyTo(store.PathOf("copy.mrdb"), default, store.Monitor));
        Assert.False(File.Exists(store.PathOf("copy.mrdb")));
    }

    [Fact]
    public void A_writer_that_waits_too_long_is_told_so_and_can_try_again()
    {
        using var other = store.Reopen();
        other.Connection.SetLimits(facts: null, busy: TimeSpan.FromMilliseconds(30), policy: null);
        store.Connection.Transact(null, store.Monitor, _ =>
        {
            Fails(ErrorId.MrBusy, () => other.Add("d", "y rdf:type A"));
            Assert.Equal([":x"], Members(other));
        });
        other.Add("d", "y rdf:type A");
        Assert.Equal([":x", ":y"], Members(store));
    }

    [Fact]
    public void No_file_is_held_after_a_disconnect()
    {
        store.Connection.Materialize(default, null, force: false, store.Monitor);
        store.Connection.CopyTo(store.PathOf("copy.mrdb"), default, store.Monitor);
        store.Connection.Dispose();
        Assert.Equal(
            [store.PathOf("copy.mrdb"), path],
            Directory.GetFiles(store.PathOf("")).Order(StringComparer.Ordinal)
        );
        HoldsNoFile();
    }

    private static string Padding(int count) =>
        string.Concat(Enumerable.Range(0, count).Select(i => $" :pad :pad {i} ."));

    private static string[] Members(TestStore of) => of.Query("SELECT ?x { ?x a :B }");

    private static void FailsWith(ErrorId id, string cause, Action action)
    {
        var error = Assert.ThrowsAny<MrException>(action);
        Assert.Equal(id, error.Id);
        Assert.Contains(cause, error.Message);
    }

    private void Damage(string sql)
    {
        using var database = new Database(path);
        database.ExecuteScript(sql);
    }

    private void IsRefused(string cause)
    {
        var before = File.ReadAllBytes(path);
        FailsWith(ErrorId.MrStoreFormat, cause, () => Connection.Open(path));
        Assert.Equal(before, File.ReadAllBytes(path));
        HoldsNoFile();
    }

    private void HoldsNoFile()
    {
        File.Open(path, FileMode.Open, FileAccess.ReadWrite, FileShare.None).Dispose();
        if (OperatingSystem.IsLinux())
            Assert.DoesNotContain(new DirectoryInfo("/proc/self/fd").GetFileSystemInfos(), held =>
                held.LinkTarget?.StartsWith(store.PathOf(""), StringComparison.Ordinal) == true
            );
    }
}
