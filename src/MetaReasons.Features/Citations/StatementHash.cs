using System.Security.Cryptography;
using System.Text;
using MetaReasons.Engine;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Graphs.Blanks;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Features.Citations;

/// <summary>
/// The hash of a citation: SHA-256 over the sorted SHA-256 digests of each statement without blank nodes (its three
/// <see cref="TermKey"/>s, each after its length) and of the canonical hash of each blank-node structure.
/// </summary>
internal static class StatementHash
{
    public static string Of(Graph statements, TermSource terms, ProgressMonitor monitor)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        List<byte[]> digests =
        [
            .. BlankNodes
                .Structures(statements, terms, monitor)
                .Select(structure => SHA256.HashData(Encoding.ASCII.GetBytes(structure.Hash))),
        ];
        var withoutBlanks = statements.All().Where(triple => !terms.IsBlank(triple.S) && !terms.IsBlank(triple.O));
        foreach (var (s, p, o) in withoutBlanks)
        {
            monitor.ThrowIfCancelled();
            foreach (var term in (ReadOnlySpan<int>)[s, p, o])
            {
                hash.AppendData(Encoding.ASCII.GetBytes($"{terms.Key(term).Length}:"));
                hash.AppendData(terms.Key(term));
            }
            digests.Add(hash.GetHashAndReset());
        }
        digests.Sort((one, other) => one.AsSpan().SequenceCompareTo(other));
        digests.ForEach(hash.AppendData);
        return Convert.ToHexStringLower(hash.GetHashAndReset());
    }
}
