using System.Text;
using MetaReasons.Engine.Memory;

namespace MetaReasons.Engine.Terms;

/// <summary>
/// A term as UTF-8 bytes; two terms are the same exactly when their keys are. The first byte is a tag:
/// <c>&lt;iri</c>, <c>_label</c>, <c>"string</c>, <c>@language NUL lexical</c>, <c>#xsdLocalName NUL lexical</c>
/// and, for every other datatype, <c>^datatypeIri NUL lexical</c>. Keys are part of the store format.
/// </summary>
internal static class TermKey
{
    public const byte Iri = (byte)'<';
    public const byte Blank = (byte)'_';
    public const byte PlainString = (byte)'"';
    public const byte Tagged = (byte)'@';
    public const byte XsdTyped = (byte)'#';
    public const byte Typed = (byte)'^';

    private static readonly UTF8Encoding Strict = new(
        encoderShouldEmitUTF8Identifier: false,
        throwOnInvalidBytes: true
    );

    public static TermKind KindOf(byte tag) =>
        tag switch
        {
            Iri => TermKind.Iri,
            Blank => TermKind.Blank,
            _ => TermKind.Literal,
        };

    public static byte[] Encode(Term term)
    {
        if (term.Datatype?.Contains('\0') == true || term.Language?.Contains('\0') == true)
        {
            throw new MrException(
                ErrorId.MrInvalidArgument,
                "A datatype or language tag holds a NUL character. Remove it."
            );
        }
        var text = term switch
        {
            { Kind: TermKind.Iri } => "<" + term.Value,
            { Kind: TermKind.Blank } => "_" + term.Value[2..],
            { Language: { } language } => "@" + language + "\0" + term.Value,
            { Datatype: Term.XsdString or null } => "\"" + term.Value,
            _ when term.Datatype.StartsWith(Xsd.Namespace, StringComparison.Ordinal) =>
                $"#{term.Datatype[Xsd.Namespace.Length..]}\0{term.Value}",
            _ => "^" + term.Datatype + "\0" + term.Value,
        };
        try
        {
            return Strict.GetBytes(text);
        }
        catch (EncoderFallbackException cause)
        {
            throw new MrException(
                ErrorId.MrInvalidArgument,
                "A term holds half of a surrogate pair, which is not Unicode text. Remove or complete it.",
                cause
            );
        }
    }

    public static Term Decode(ReadOnlySpan<byte> key)
    {
        ProcessMemory.Require((long)sizeof(char) * key.Length);
        var body = key[1..];
        switch (key[0])
        {
            case Iri:
                return Term.Iri(Text(body));
            case Blank:
                return Term.Blank(Text(body));
            case PlainString:
                return Term.Literal(Text(body));
        }
        var (head, lexical) = Split(key);
        if (key[0] == Tagged)
            return Term.Text(lexical, head);
        return Term.Literal(lexical, key[0] == XsdTyped ? Xsd.Namespace + head : head);
    }

    /// <summary>
    /// The two parts of a tagged or typed literal's key: its language or datatype, and its lexical form.
    /// </summary>
    public static (string Head, string Lexical) Split(ReadOnlySpan<byte> key)
    {
        var separator = key.IndexOf((byte)0);
        return (Text(key[1..separator]), Text(key[(separator + 1)..]));
    }

    private static string Text(ReadOnlySpan<byte> bytes) => Encoding.UTF8.GetString(bytes);
}
