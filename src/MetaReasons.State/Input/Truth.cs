namespace MetaReasons.State.Input;

/// <summary>Yes and no, as people write them in a cell.</summary>
internal static class Truth
{
    public const string Remedy = "Write yes, no, true, false, 1 or 0.";

    public static bool? Of(string text) =>
        text.Trim().ToUpperInvariant() switch
        {
            "TRUE" or "$TRUE" or "YES" or "Y" or "1" => true,
            "FALSE" or "$FALSE" or "NO" or "N" or "0" => false,
            _ => null,
        };
}
