namespace MetaReasons;

/// <summary>Short ways to make the common errors.</summary>
internal static class Errors
{
    public static MrException Invalid(string message) => new(ErrorId.MrInvalidArgument, message);

    public static MrException Denied(string message) => new(ErrorId.MrAccessDenied, message);

    public static MrException InUse(string message) => new(ErrorId.MrInUse, message);

    /// <summary>True if a write failed because the policy forbids it, rather than because it made no sense.</summary>
    public static bool IsRefusal(MrException error) =>
        error.Id is ErrorId.MrAccessDenied or ErrorId.MrPrivilegeEscalation or ErrorId.MrSeparationOfDuty;

    /// <param name="known">The names that the reader may know, from which a near miss is offered.</param>
    public static MrException NotFound(string noun, string name, IEnumerable<string> known, string cmdlet)
    {
        var remedy = NearMiss.Of(name, known) is { } near ? $"Did you mean '{near}'?" : $"Run {cmdlet} to list them.";
        return new(ErrorId.MrNotFound, $"There is no {noun} named '{name}'. {remedy}");
    }

    /// <summary>Up to five names in quotes, and how many more there are.</summary>
    public static string List(IEnumerable<string> names)
    {
        List<string> all = [.. names.Order(StringComparer.OrdinalIgnoreCase)];
        var shown = string.Join(", ", all.Take(5).Select(name => $"'{name}'"));
        return all.Count > 5 ? $"{shown} and {all.Count - 5} more" : shown;
    }
}
