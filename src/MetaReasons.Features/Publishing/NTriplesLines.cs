using System.Security.Cryptography;
using System.Text;
using MetaReasons.Engine;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;
using MetaReasons.Syntax.Formats.Writing;

namespace MetaReasons.Features.Publishing;

/// <summary>Statements as N-Triples lines, the form in which ours and the target's are compared and sent.</summary>
internal static class NTriplesLines
{
    /// <summary>
    /// Starts the IRIs that replace blank nodes. A blank node lives for one request only, so it could be neither split
    /// over batches nor deleted.
    /// </summary>
    public const string SkolemPrefix = "urn:metareasons:genid:";

    /// <summary>Leaves out what RDF cannot hold, since failing would hold up withdrawals.</summary>
    /// <param name="skolemize">
    /// False for the target's statements, where a blank node must never pass for one of ours.
    /// </param>
    public static HashSet<string> Of(StatementSet statements, TermSource terms, bool skolemize, ProgressMonitor monitor)
    {
        using var buffer = new MemoryStream();
        var writer = new TermWriter(buffer);
        Dictionary<int, string?> spelled = [];
        HashSet<string> lines = [];
        foreach (var (s, p, o) in statements.All())
        {
            monitor.ThrowIfCancelled();
            if (
                !terms.IsLiteral(s)
                && terms.IsIri(p)
                && (Known(s), Known(p), Known(o)) is ({ } subject, { } predicate, { } value)
            )
                lines.Add($"{subject} {predicate} {value} .\n");
            else
                monitor.Warn(
                    "Some statements are not legal RDF and were left out. Export-MrDataset -IncludeInferred names them."
                );
        }
        return lines;

        string? Known(int id) => spelled.TryGetValue(id, out var text) ? text : spelled[id] = Spell(id);

        string? Spell(int id)
        {
            if (skolemize && terms.IsBlank(id))
                return $"<{SkolemPrefix}{Uri.EscapeDataString(Encoding.UTF8.GetString(terms.Key(id)[1..]))}>";
            if (skolemize && ExportedStatements.DescribeInvalid(terms.Key(id)) is not null)
                return null;
            buffer.SetLength(0);
            writer.Term(terms.Key(id)).Flush();
            return Encoding.UTF8.GetString(buffer.GetBuffer(), 0, (int)buffer.Length);
        }
    }

    public static string Hash(IEnumerable<string> lines)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        foreach (var line in lines.Order(StringComparer.Ordinal))
            hash.AppendData(Encoding.UTF8.GetBytes(line));
        return Convert.ToHexStringLower(hash.GetHashAndReset());
    }

    /// <summary>
    /// True if the line may go into an update. SPARQL expands \u before it looks for the end of a string, and servers
    /// differ on that, so such text stays out of updates.
    /// </summary>
    public static bool IsSafeInSparql(string line) => !line.Contains(@"\u", StringComparison.OrdinalIgnoreCase);
}
