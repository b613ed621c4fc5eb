using MetaReasons.Core.Tests.Support;
using MetaReasons.State.Entries;
using MetaReasons.Storage.Layout;
using MetaReasons.Storage.Sqlite.Files;
using MetaReasons.TestKit;

namespace MetaReasons.Core.Tests.Storage;

public sealed class FixtureTests
{
    [Fact]
    public void The_kept_store_of_todays_format_has_todays_tables_and_every_kind_of_entry()
    {
        using var fresh = new TestStore(onDisk: true);
        File.Copy(
            Path.Combine(SharedData.Checkout, $"tests/Compatibility/format-{StoreFile.FormatVersion}/store.mrdb"),
            fresh.PathOf("kept.mrdb")
        );
        using var kept = new Database(fresh.PathOf("kept.mrdb"));
        using var today = new Database(fresh.Connection.Path);
        static List<string> Tables(Database database) =>
            database.Query("SELECT sql FROM sqlite_schema ORDER BY name", row => row.GetString(0));
        Assert.Equal(Tables(kept), Tables(today));

        var kinds = new StoreRecords(new RecordTables(kept)).Journal.Read(
            (_, journal) =>
                journal.Updates.All.SelectMany(update => update.Value.Entries).Select(entry => entry.Kind).ToList()
        );
        Assert.Empty(EntryKind.All.Select(kind => kind.Noun).Except(kinds));
    }
}
