using MetaReasons.Connections;
using MetaReasons.Core.Tests.Support;
using MetaReasons.State.Entries;
using MetaReasons.State.Snapshots;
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
        using var kept = Stores.Open(fresh.PathOf("kept.mrdb"));
        using var today = Stores.Open(fresh.Connection.Path!);
        static List<string> Texts(Store store, string sql) => store.Database.Query(sql, row => row.Text(0));
        const string Tables = "SELECT sql FROM sqlite_schema WHERE sql IS NOT NULL ORDER BY name";
        Assert.Equal(Texts(kept, Tables), Texts(today, Tables));
        Assert.Empty(EntryKind.All.Select(kind => kind.Noun).Except(Texts(kept, "SELECT kind FROM entries")));
    }
}
