using MetaReasons.Features.Data;
using MetaReasons.Features.Meta;
using MetaReasons.State.Entries;
using MetaReasons.State.Snapshots;

namespace MetaReasons.Connections;

/// <summary>What update 0 of every store holds.</summary>
internal static class Seed
{
    public static Func<Snapshot, Snapshot> For(string? ownNamespace)
    {
        var meta = new DatasetEntry([], Reasoning.OwlRl, RequireStratified: false)
        {
            Id = DatasetEntry.MetaId,
            Name = DatasetEntry.MetaName,
            Iri = MetaTerms.Core + "meta",
        };
        var catalog = PrefixEditor.AddBuiltIn(Catalog.Empty.Put(meta), ownNamespace);
        return empty =>
        {
            MetaTerms.Intern(meta, empty.Terms);
            var seeded = BuiltInTheories.AddTo(catalog, empty.Terms);
            return empty with { Catalog = seeded, TermCount = empty.Terms.Count };
        };
    }
}
