namespace MetaReasons.Core.Storage;

/// <summary>When each security class with an update period was last refreshed. It is kept apart, so that a refresh that finds no change makes no update.</summary>
internal sealed class RefreshRows(Database database)
{
    public Dictionary<int, DateTimeOffset> Read() => database.Query("SELECT class, time FROM refreshes", row => (row.Int(0), row.Time(1))).ToDictionary();

    public void Save(int securityClass, DateTimeOffset time) => database.Execute("INSERT OR REPLACE INTO refreshes VALUES (?, ?)", securityClass, time);
}
