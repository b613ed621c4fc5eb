using System.Buffers;
using System.Text;
using MetaReasons.Engine.Terms;
using MetaReasons.Syntax.Formats.Lexical;

namespace MetaReasons.Syntax.Formats.Writing;

/// <summary>Writes terms from their keys in the syntax of Turtle and N-Triples, as buffered UTF-8.</summary>
/// <param name="prefixes">Null where IRIs are always written in full.</param>
internal sealed class TermWriter(Stream stream, PrefixDeclarations? prefixes = null)
{
    private static readonly SearchValues<byte> Escaped = SearchValues.Create([
        .. Enumerable.Range(0, 0x20).Select(code => (byte)code),
        .. "\"\\\x7F"u8,
    ]);

    private readonly byte[] buffer = new byte[1 << 16];
    private readonly Utf8Buffer datatype = new();
    private int used;

    public TermWriter Raw(ReadOnlySpan<byte> bytes)
    {
        if (bytes.Length > buffer.Length - used)
            Flush();
        if (bytes.Length > buffer.Length)
        {
            stream.Write(bytes);
            return this;
        }
        bytes.CopyTo(buffer.AsSpan(used));
        used += bytes.Length;
        return this;
    }

    public TermWriter Term(Term term) => Term(TermKey.Encode(term));

    public TermWriter Term(ReadOnlySpan<byte> key)
    {
        switch (key[0])
        {
            case TermKey.Iri when prefixes?.Find(key[1..]) is { } prefix:
                return Raw(prefix.Name).Raw(":"u8).Raw(key[(1 + prefix.Namespace.Length)..]);
            case TermKey.Iri:
                return Raw(key).Raw(">"u8);
            case TermKey.Blank:
                return Raw("_:"u8).Raw(key[1..]);
            case TermKey.PlainString:
                return Quoted(key[1..]);
        }
        var split = key.IndexOf((byte)0);
        Quoted(key[(split + 1)..]);
        if (key[0] == TermKey.Tagged)
            return Raw(key[..split]);
        var omittedNamespace = key[0] == TermKey.XsdTyped ? "http://www.w3.org/2001/XMLSchema#"u8 : [];
        datatype.Start(TermKey.Iri).Append(omittedNamespace).Append(key[1..split]);
        return Raw("^^"u8).Term(datatype.Span);
    }

    public void Flush()
    {
        stream.Write(buffer, 0, used);
        used = 0;
    }

    private TermWriter Quoted(ReadOnlySpan<byte> text)
    {
        Raw("\""u8);
        for (int at; (at = text.IndexOfAny(Escaped)) >= 0; text = text[(at + 1)..])
        {
            Raw(text[..at]);
            var known = "\t\b\n\r\f\"\\"u8.IndexOf(text[at]);
            if (known >= 0)
                Raw([(byte)'\\', "tbnrf\"\\"u8[known]]);
            else
                Raw(Encoding.ASCII.GetBytes($"\\u{text[at]:X4}"));
        }
        return Raw(text).Raw("\""u8);
    }
}
