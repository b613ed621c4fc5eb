using MetaReasons.Authorization.Reading;
using MetaReasons.Authorization.Records;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Proofs.Justifications;
using MetaReasons.Engine.Rules.Closures;
using MetaReasons.State.Closures;
using MetaReasons.State.Entries;

namespace MetaReasons.Authorization.Integrity;

/// <summary>
/// Says what a conclusion of the meta level rests on, in the administrator's terms: assertions as typed, and policies
/// and metatheories by name.
/// </summary>
internal sealed class ClashDescriber(Access access, MetaClosure closed)
{
    private Prover Prover => new(closed.Closure, closed.Input, access.Snapshot.Terms, access.Monitor);

    public string Name(int term) => access.Catalog.PrefixMap.Shorten(access.Snapshot.Terms.Decode(term));

    public string Causes(Triple conclusion) => Join(Prover.Justify(conclusion)?.Statements ?? [conclusion]);

    public string Causes(Conflict conflict) => Join(Prover.Justify(conflict)?.Statements ?? conflict.Statements);

    private string Join(IEnumerable<Triple> statements)
    {
        var sources = new MetaSources(access, closed);
        return string.Join(
            "; ",
            statements
                .Select(triple =>
                    sources.Of(triple) switch
                    {
                        PolicyEntry { Construct: not null } policy =>
                            $"'{new StatementMaker(access).Make(triple)}' by the policy '{policy.Name}'",
                        AxiomsEntry entry => $"the {EntryKind.Of(entry).Noun} '{entry.Name}'",
                        { } entry =>
                            $"'{new StatementMaker(access).Make(triple)}' from the {EntryKind.Of(entry).Noun} '{entry.Name}'",
                        null => $"the assertion '{new StatementMaker(access).Make(triple)}'",
                    }
                )
                .Distinct()
                .OrderBy(cause => cause.StartsWith("the assertion", StringComparison.Ordinal) ? 0 : 1)
        );
    }
}
