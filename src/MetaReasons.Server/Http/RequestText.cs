using System.Net;
using System.Net.Http.Headers;
using System.Text;
using System.Text.Unicode;

namespace MetaReasons.Server.Http;

/// <summary>Reads parameters and bodies, which must be UTF-8.</summary>
internal static class RequestText
{
    private const int MaxParameters = 1000;

    /// <summary>The media type in lower case; null if there is none, or its charset is not UTF-8.</summary>
    public static string? MediaType(string? contentType) =>
        MediaTypeHeaderValue.TryParse(contentType, out var type)
        && type.CharSet?.Trim('"').ToUpperInvariant() is null or "UTF-8"
            ? type.MediaType?.ToLowerInvariant()
            : null;

    /// <param name="bytes">One character for each byte.</param>
    public static IEnumerable<(string Name, string Value)> Form(string bytes) =>
        bytes.Split('&', MaxParameters + 1, StringSplitOptions.RemoveEmptyEntries) is { Length: <= MaxParameters } pairs
            ? pairs
                .Select(pair => pair.Split('=', 2))
                .Select(parts => (Unescape(parts[0]), Unescape(parts.ElementAtOrDefault(1) ?? "")))
            : throw HttpException.Bad($"The request has more than {MaxParameters} parameters. Send fewer.");

    public static string Decode(ReadOnlySpan<byte> bytes) =>
        Utf8.IsValid(bytes)
            ? Encoding.UTF8.GetString(bytes).TrimStart('\uFEFF')
            : throw HttpException.Bad("The request is not valid UTF-8. Send it in UTF-8.");

    private static string Unescape(string bytes) =>
        Decode(WebUtility.UrlDecodeToBytes(Encoding.Latin1.GetBytes(bytes), 0, bytes.Length));
}
