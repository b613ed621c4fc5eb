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
        var causes = statements.Select(triple => Cause(triple, sources.Of(triple))).Distinct();
        var assertionsFirst = causes.OrderBy(cause =>
            cause.StartsWith("the assertion", StringComparison.Ordinal) ? 0 : 1
        );
        return string.Join("; ", assertionsFirst);
    }

    private string Cause(Triple triple, Entry? source) =>
        source switch
        {
            PolicyEntry { Construct: not null } => $"'{Shown(triple)}' by the policy '{source.Name}'",
            AxiomsEntry => $"the {EntryKind.Of(source).Noun} '{source.Name}'",
            not null => $"'{Shown(triple)}' from the {EntryKind.Of(source).Noun} '{source.Name}'",
            null => $"the assertion '{Shown(triple)}'",
        };

    private string Shown(Triple triple) => $"{new StatementMaker(access).Make(triple)}";
}
