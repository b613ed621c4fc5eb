using System.Diagnostics.CodeAnalysis;
using System.Globalization;

namespace MetaReasons.State.Entries;

/// <summary>Starts and expiries, where null stands for no limit.</summary>
internal static class Times
{
    public static DateTimeOffset? Earlier(DateTimeOffset? one, DateTimeOffset? other) =>
        one is null || other < one ? other : one;

    public static DateTimeOffset? Later(DateTimeOffset? one, DateTimeOffset? other) =>
        one is null || other > one ? other : one;

    /// <summary>The time in UTC, in a form that reads back exactly.</summary>
    [return: NotNullIfNotNull(nameof(time))]
    public static string? Text(DateTimeOffset? time) =>
        time?.UtcDateTime.ToString("yyyy-MM-dd'T'HH:mm:ss.FFFFFFF'Z'", CultureInfo.InvariantCulture);
}
