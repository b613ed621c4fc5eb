using System.Security.Cryptography;
using System.Text;

namespace MetaReasons.Authorization.Actors;

/// <summary>
/// A token as a program holds it: <c>mr_id_secret</c>. The secret has 256 random bits, so a fast hash protects it.
/// </summary>
internal static class TokenText
{
    private const string Prefix = "mr_";

    public static string New() =>
        $"{Prefix}{RandomNumberGenerator.GetHexString(16, lowercase: true)}_"
        + RandomNumberGenerator.GetHexString(64, lowercase: true);

    /// <summary>Null for a text that has not the form of a token.</summary>
    public static string? IdOf(string text) =>
        text.StartsWith(Prefix, StringComparison.Ordinal) && text.Split('_', 3) is [_, var id, _] ? id : null;

    public static string Hash(string text) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)));
}
