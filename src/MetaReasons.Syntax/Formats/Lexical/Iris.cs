using System.Buffers;
using System.Text;

namespace MetaReasons.Syntax.Formats.Lexical;

/// <summary>
/// Checks and resolves IRIs as exact text. <see cref="Uri"/> is of no use here: it rewrites case, ports and escapes,
/// and so merges distinct resources.
/// </summary>
internal static class Iris
{
    /// <summary>The characters that no RDF syntax allows in an IRI.</summary>
    public static readonly string Forbidden =
        string.Concat(Enumerable.Range(0, 0x21).Select(code => (char)code)) + "<>\"{}|^`\\";

    private static readonly SearchValues<char> ForbiddenValues = SearchValues.Create(Forbidden);

    public static bool IsAbsolute(string iri) => SchemeLength(iri) > 0;

    /// <summary>True if the IRI is absolute and every format can write it.</summary>
    public static bool IsValid(string iri) => IsAbsolute(iri) && !iri.AsSpan().ContainsAny(ForbiddenValues);

    /// <summary>The cause and the remedy for an IRI that is not valid.</summary>
    public static string DescribeInvalid(string iri)
    {
        var at = iri.AsSpan().IndexOfAny(ForbiddenValues);
        return at >= 0
            ? $"The IRI '{iri}' holds a character that no IRI may. Remove it, or write %{(int)iri[at]:X2}."
            : $"'{iri}' is not an absolute IRI. Write it in full, or declare its prefix or a base.";
    }

    /// <summary>Resolves a reference by RFC 3986, section 5.2. An absolute one is returned as it is.</summary>
    public static string Resolve(string baseIri, string reference)
    {
        if (IsAbsolute(reference))
            return reference;
        var from = Split(baseIri, SchemeLength(baseIri));
        var to = Split(reference, 0);
        if (to.Authority.Length > 0)
            return from.Scheme + to.Authority + RemoveDotSegments(to.Path) + to.Query + to.Fragment;
        if (to.Path.Length == 0)
            return from.Scheme
                + from.Authority
                + from.Path
                + (to.Query.Length > 0 ? to.Query : from.Query)
                + to.Fragment;
        var path = to.Path[0] == '/' ? to.Path : Folder(from.Authority, from.Path) + to.Path;
        return from.Scheme + from.Authority + RemoveDotSegments(path) + to.Query + to.Fragment;

        static string Folder(string authority, string path) =>
            authority.Length > 0 && path.Length == 0 ? "/" : path[..(path.LastIndexOf('/') + 1)];
    }

    /// <summary>The file: IRI of a path, with everything but unreserved characters escaped.</summary>
    public static string OfFile(string path)
    {
        var segments = Path.GetFullPath(path).Split(Path.DirectorySeparatorChar);
        var escaped = string.Join(
            '/',
            segments.Select((segment, at) => at == 0 ? segment : Uri.EscapeDataString(segment))
        );
        return escaped switch
        {
            ['/', '/', ..] => "file:" + escaped, // A network share.
            ['/', ..] => "file://" + escaped,
            _ => "file:///" + escaped, // A drive letter.
        };
    }

    /// <summary>The length of the scheme with its colon, or 0.</summary>
    private static int SchemeLength(string iri)
    {
        if (iri.Length == 0 || !char.IsAsciiLetter(iri[0]))
            return 0;
        var at = 1;
        while (at < iri.Length && (char.IsAsciiLetterOrDigit(iri[at]) || iri[at] is '+' or '-' or '.'))
            at++;
        return at < iri.Length && iri[at] == ':' ? at + 1 : 0;
    }

    /// <summary>
    /// Splits an IRI into its five parts. Each keeps its delimiter, so an empty part differs from a missing one.
    /// </summary>
    private static (string Scheme, string Authority, string Path, string Query, string Fragment) Split(
        string iri,
        int authority
    )
    {
        var fragment = Next('#', authority, iri.Length);
        var query = Next('?', authority, fragment);
        var path = iri.AsSpan(authority).StartsWith("//") ? Next('/', authority + 2, query) : authority;
        return (iri[..authority], iri[authority..path], iri[path..query], iri[query..fragment], iri[fragment..]);

        int Next(char mark, int start, int end)
        {
            var at = iri.IndexOf(mark, start, end - start);
            return at < 0 ? end : at;
        }
    }

    private static string RemoveDotSegments(ReadOnlySpan<char> path)
    {
        var output = new StringBuilder(path.Length);
        var starts = new Stack<int>();
        while (!path.IsEmpty)
        {
            var slash = path[1..].IndexOf('/');
            var length = slash < 0 ? path.Length : slash + 1;
            var segment = path[..length];
            path = path[length..];
            if (segment is "." or "..")
            {
                path = path.IsEmpty ? path : path[1..];
            }
            else if (segment is "/." or "/..")
            {
                if (segment is "/.." && starts.TryPop(out var start))
                    output.Length = start;
                path = path.IsEmpty ? "/" : path;
            }
            else
            {
                starts.Push(output.Length);
                output.Append(segment);
            }
        }
        return output.ToString();
    }
}
