using System.Globalization;
using System.Text.Json.Nodes;
using MetaReasons.Authorization.Reading;
using MetaReasons.Authorization.Views;
using MetaReasons.Features.Administration;
using MetaReasons.State.Entries;

namespace MetaReasons.Features.Review.Report;

/// <summary>
/// The lists of the report that can be long. Each is a header and rows of text, which the page searches and pages.
/// </summary>
internal sealed class ReportLists(Access everything)
{
    private readonly Catalog catalog = everything.Catalog;

    /// <summary>
    /// Each user and grant with a date: those to come first, the soonest on top, and then those that are past.
    /// </summary>
    public JsonArray Expiries()
    {
        var now = everything.Snapshot.Now;
        var accounts =
            from user in catalog.Users
            where user.ExpiresAt is not null
            select new GrantInfo(
                user.Name,
                null,
                null,
                null,
                null,
                user.ExpiresAt,
                user.Link?.Source,
                user.Description
            );
        var grants = new GrantReader(new UserView(everything))
            .Direct(new GrantFilter())
            .Where(grant => (grant.StartsAt ?? grant.ExpiresAt) is not null);
        var rows =
            from grant in accounts.Concat(grants)
            let state = grant.ExpiresAt <= now ? "expired"
            : grant.StartsAt > now ? "not started"
            : "in force"
            orderby grant.ExpiresAt <= now, ((grant.ExpiresAt ?? DateTimeOffset.MaxValue) - now).Duration()
            select new[]
            {
                Time(grant.ExpiresAt),
                Time(grant.StartsAt),
                state,
                grant.User ?? $"role {grant.Role}",
                grant.Rule is { } rule ? $"rule {rule}"
                : grant.Role is { } role ? $"role {role}"
                : "the account",
                grant.Source,
                grant.Description,
            };
        return Table(["Expires (UTC)", "Starts (UTC)", "State", "Who", "What", "Source", "Description"], rows);
    }

    /// <summary>What users have gained and lost. Those with the same change share a row.</summary>
    public static JsonArray AccessChanges(IEnumerable<AccessChange> changes)
    {
        var rows =
            from change in changes
            group change.User by (
                change.Dataset,
                change.Right,
                change.Before,
                change.After,
                change.Gained,
                change.Lost,
                change.Note
            ) into users
            let it = users.Key
            let verb = it.Before == it.After ? "changed"
            : it.After ? "gained"
            : "lost"
            orderby verb != "gained", it.Dataset
            select new[]
            {
                verb,
                $"{it.Right}",
                it.Dataset ?? "the store",
                $"+{it.Gained} −{it.Lost}",
                string.Join(", ", users),
                it.Note,
            };
        return Table(["Change", "Right", "Dataset", "Statements", "Users", "Note"], rows);
    }

    /// <summary>The changes to users, roles, rules and the meta level after an update.</summary>
    public JsonArray Edits(long since)
    {
        var rows =
            from line in new UserView(everything).Admin.AuditSince(DateTimeOffset.MinValue)
            where line.Update > since && line.Update <= everything.Snapshot.UpdateNumber
            select new[] { Time(line.Time), $"{line.Update}", line.User, line.Account, line.Message };
        return Table(["Time (UTC)", "Update", "User", "Account", "Change"], rows);
    }

    public static string Time(DateTimeOffset? time) =>
        time?.UtcDateTime.ToString("yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture) ?? "";

    private static JsonArray Table(string[] header, IEnumerable<string?[]> rows) =>
        Json.List(rows.Prepend(header).Select(Json.Texts));
}
