using System.Globalization;
using System.Text;

namespace MetaReasons.State.Backend;

/// <summary>
/// The placeholders of erased terms. Each is a blank node whose label has a space, which no input can give.
/// </summary>
internal static class ErasedTerms
{
    private static ReadOnlySpan<byte> KeyStart => "_erased "u8;

    public static byte[] KeyFor(int id) =>
        [.. KeyStart, .. Encoding.ASCII.GetBytes(id.ToString(CultureInfo.InvariantCulture))];

    public static bool IsErased(ReadOnlySpan<byte> key) => key.StartsWith(KeyStart);
}
