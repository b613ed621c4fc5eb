using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using MetaReasons.Engine.Terms;
using MetaReasons.Syntax.Formats.Documents;
using MetaReasons.Syntax.Formats.Lexical;

namespace MetaReasons.Syntax.Formats.Lines;

/// <summary>
/// Reads the lines that make up most large files: IRIs and plain strings without escapes, one space apart. Every other
/// line, and so every error, is left to <see cref="LineParser"/>.
/// </summary>
/// <remarks>
/// In a new PowerShell the JIT compiler is busy for seconds, and tiered code would stay slow for a whole import. So
/// this is optimized at once, and scans by itself where SearchValues would be tiered.
/// </remarks>
internal sealed class PlainLineParser(DocumentBuilder document, bool quads)
{
    private readonly TermTable terms = document.Terms;
    private int subject = Rdf.Nil;

    /// <summary>Takes such lines from the start of the text, and returns their length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Read(ReadOnlySpan<byte> text)
    {
        var rest = text;
        while (true)
        {
            var line = rest;
            var s = Take(ref line, (byte)'<');
            var p = Take(ref line, (byte)'<');
            var o = Take(ref line, line is [(byte)'"', ..] ? (byte)'"' : (byte)'<');
            var graph = quads ? Take(ref line, (byte)'<') : [];
            var end = line switch
            {
                [(byte)'.', (byte)'\n', ..] => 2,
                [(byte)'.', (byte)'\r', (byte)'\n', ..] => 3,
                _ => 0,
            };
            if (s.IsEmpty || p.IsEmpty || o.IsEmpty || end == 0)
                return text.Length - rest.Length;
            // Files mostly keep a subject's statements together, and a comparison is cheaper than a look-up.
            if (!terms.HasKey(subject, s))
                subject = terms.Intern(s);
            document.Add(
                subject,
                terms.Intern(p),
                terms.Intern(o),
                graph.IsEmpty ? Vocabulary.None : terms.Intern(graph)
            );
            rest = line[end..];
        }
    }

    /// <summary>
    /// Takes a term and the space after it, and returns its key. If there is no such term it takes nothing.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static ReadOnlySpan<byte> Take(scoped ref ReadOnlySpan<byte> line, byte opening)
    {
        if (line.IsEmpty || line[0] != opening)
            return [];
        var isIri = opening == '<';
        // One byte more than a vector, for the space.
        for (var at = 1; at + Vector128<byte>.Count < line.Length; at += Vector128<byte>.Count)
        {
            var bytes = Vector128.Create(line[at..]);
            var stops = (isIri ? IriStops(bytes) : StringStops(bytes)).ExtractMostSignificantBits();
            if (stops == 0)
                continue;
            var key = line[..(at + BitOperations.TrailingZeroCount(stops))];
            if (line[key.Length] != (isIri ? '>' : '"') || line[key.Length + 1] != ' ')
                break;
            if (isIri && !TurtleLexer.IsAbsolute(key))
                break;
            line = line[(key.Length + 2)..];
            return key;
        }
        return [];
    }

    // Setting bit 1 folds < into > and \ into ^.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<byte> IriStops(Vector128<byte> bytes) =>
        UpTo(bytes, ' ')
        | Is(bytes, '"')
        | Is(bytes, '`')
        | Is(bytes | All(2), '>')
        | Is(bytes | All(2), '^')
        | UpTo(bytes - All('{'), '}' - '{');

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<byte> StringStops(Vector128<byte> bytes) =>
        UpTo(bytes, '\r') | Is(bytes, '"') | Is(bytes, '\\');

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<byte> Is(Vector128<byte> bytes, int value) => Vector128.Equals(bytes, All(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<byte> UpTo(Vector128<byte> bytes, int value) =>
        Vector128.LessThanOrEqual(bytes, All(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<byte> All(int value) => Vector128.Create((byte)value);
}
