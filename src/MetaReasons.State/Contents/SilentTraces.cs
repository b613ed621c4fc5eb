using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;
using MetaReasons.State.Entries;

namespace MetaReasons.State.Contents;

/// <summary>
/// A copy takes along the traces that its maker could not see, or did not pick, as silent ones. A Deny matches them, so
/// no copy lifts it. An Allow does not, and the maker is never shown them. The datatype of their term is part of the
/// store format.
/// </summary>
internal static class SilentTraces
{
    public const string Datatype = MetaTerms.Core + "silentTrace";

    private static readonly byte[] KeyStart = TermKey.Encode(Term.Literal("", Datatype));

    public static bool IsSilent(Assertor by, TermSource terms) =>
        by.Trace != Vocabulary.None && terms.Key(by.Trace).StartsWith(KeyStart);

    /// <summary>Drops the silent assertions of statements that their maker no longer asserts openly.</summary>
    public static Assertions WithoutOrphans(Assertions assertions, TermSource terms) =>
        assertions.Without(by =>
        {
            if (!IsSilent(by, terms))
                return Graph.Empty;
            var assertedOpenly = assertions.Where(other => other.Owner == by.Owner && !IsSilent(other, terms));
            return assertions.By(by).Except(assertedOpenly);
        });
}
