using System.Text;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Syntax.Formats.Lexical;

/// <summary>A reusable place to put a term's key together.</summary>
internal sealed class Utf8Buffer
{
    private static readonly UTF8Encoding Strict = new(
        encoderShouldEmitUTF8Identifier: false,
        throwOnInvalidBytes: true
    );

    private byte[] bytes = new byte[256];
    private int length;

    public ReadOnlySpan<byte> Span => new(bytes, 0, length);

    public static byte[] Encode(string text)
    {
        try
        {
            return Strict.GetBytes(text);
        }
        catch (EncoderFallbackException cause)
        {
            throw new MrException(
                ErrorId.MrInvalidArgument,
                "The text holds half of a surrogate pair, which is not Unicode. Remove or complete it.",
                cause
            );
        }
    }

    /// <summary>Empties the buffer, and opens a new key with its tag.</summary>
    public Utf8Buffer Start(byte tag)
    {
        length = 0;
        return Append(tag);
    }

    public Utf8Buffer Append(byte value) => Append([value]);

    public Utf8Buffer Append(Rune rune)
    {
        Span<byte> encoded = stackalloc byte[4];
        return Append(encoded[..rune.EncodeToUtf8(encoded)]);
    }

    public Utf8Buffer Append(ReadOnlySpan<byte> more)
    {
        if (more.Length > bytes.Length - length)
        {
            TermLimit.Check((long)length + more.Length);
            Array.Resize(ref bytes, Math.Max(length + more.Length, (int)Math.Min(TermLimit.Bytes, 2L * bytes.Length)));
        }
        more.CopyTo(bytes.AsSpan(length));
        length += more.Length;
        return this;
    }
}
