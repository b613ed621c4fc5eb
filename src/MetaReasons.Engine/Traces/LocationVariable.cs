namespace MetaReasons.Engine.Traces;

/// <summary>
/// In a pattern, a location variable is a name that no dataset can have: it starts with a control character.
/// </summary>
internal static class LocationVariable
{
    private const char Mark = '\0';

    public static string Named(string name) => Mark + name;

    public static bool Is(string location) => location is [Mark, ..];

    public static string Print(string location) => Is(location) ? $"?{location[1..]}" : $"'{location}'";
}
