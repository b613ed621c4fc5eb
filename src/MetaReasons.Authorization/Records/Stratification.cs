using System.Globalization;
using MetaReasons.Authorization.Reading;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;
using MetaReasons.State.Entries;
using MetaReasons.State.Input;

namespace MetaReasons.Authorization.Records;

/// <summary>
/// The strata of a dataset as a user sees it. An identifier comes from Add-MrStatement -Id or from reification,
/// inferred reification included.
/// </summary>
internal sealed class Stratification(Access access)
{
    private static readonly int[] Positions = [Rdf.Subject, Rdf.Predicate, Rdf.Object];

    /// <summary>The identifiers given with -Id to readable statements of the dataset itself, as reification.</summary>
    public IEnumerable<Triple> Reified(DatasetEntry dataset) =>
        new VisibleNotes(access).In<IdentifierEntry>(dataset).SelectMany(Reified);

    public IEnumerable<Stratum> Get(IReadOnlyList<NameFilter>? datasets) => access.Datasets(datasets).SelectMany(Of);

    private static IEnumerable<Triple> Reified(IdentifierEntry entry) =>
        [
            new(entry.Identifier, Rdf.Type, Rdf.Statement),
            new(entry.Identifier, Rdf.Subject, entry.Place!.S),
            new(entry.Identifier, Rdf.Predicate, entry.Place.P),
            new(entry.Identifier, Rdf.Object, entry.Place.O),
        ];

    public IEnumerable<Stratum> Of(DatasetEntry dataset)
    {
        var visible = access.Visible(dataset);
        var terms = access.Snapshot.NewScope();
        var map = access.Catalog.PrefixMap;
        var statements = visible.Statements(access.Monitor);
        int[] Names(int term) =>
            dataset.Reasoning == Reasoning.OwlRl
                ? [term, .. statements.Match(term, Owl.SameAs, Vocabulary.None).Select(same => same.O)]
                : [term];

        // The rules give reification under every alias, so an identifier gets the same.
        var given =
            from part in GivenIdentifiers(dataset, visible).SelectMany(Reified)
            where part.P != Rdf.Type
            from identifier in Names(part.S)
            from term in Names(part.O)
            select new Triple(identifier, part.P, term);
        var reified = Graph.Of(
            Positions.SelectMany(position => statements.Match(Vocabulary.None, position, Vocabulary.None)).Concat(given)
        );
        var parts = reified.All().ToLookup(triple => triple.S, triple => triple.O);
        bool NamesSeveral(int identifier, int position) =>
            reified.Match(identifier, position, Vocabulary.None).Select(part => part.O).ToList()
                is [var first, _, ..] found
            && found.Except(Names(first)).Any();

        var declared = statements
            .Match(Vocabulary.None, terms.Intern(Term.Iri(MetaTerms.Core + "level")), Vocabulary.None)
            .ToLookup(triple => triple.S, triple => ParseLevel(terms.Decode(triple.O).Value));

        var strata = new Strata(parts, declared.ToDictionary(levels => levels.Key, levels => levels.Max()));
        string Name(int id) => map.Shorten(terms.Decode(id));
        if (strata.Cycle is { } cycle)
        {
            var path = string.Join(" -> ", cycle.Select(Name));
            return
            [
                new(
                    dataset.Name,
                    terms.Decode(cycle[0]).Value,
                    null,
                    [.. cycle.Select(id => terms.Decode(id).Value)],
                    $"In '{dataset.Name}' statements are about each other in a cycle: {path}."
                ),
            ];
        }
        string? Problem(int id)
        {
            if (declared[id].Distinct().Count() > 1 || declared[id].Contains(-1))
                return $"In '{dataset.Name}' the declared level of {Name(id)} is not one whole number.";
            if (!strata.Needed.TryGetValue(id, out var least))
                return Positions.Any(position => NamesSeveral(id, position))
                    ? $"In '{dataset.Name}' {Name(id)} names more than one statement."
                    : null;
            return $"In '{dataset.Name}' {Name(id)} is declared at level {strata.Levels[id]}, "
                + $"but its statement needs level {least}.";
        }
        return strata
            .Levels.Select(each => new Stratum(
                dataset.Name,
                terms.Decode(each.Key).Value,
                each.Value,
                null,
                Problem(each.Key)
            ))
            .OrderBy(stratum => stratum.Level)
            .ThenBy(stratum => stratum.Identifier, StringComparer.Ordinal);
    }

    /// <summary>The identifiers given with -Id, in the dataset or in a source, that the user may read.</summary>
    private IEnumerable<IdentifierEntry> GivenIdentifiers(DatasetEntry dataset, VisibleStatements visible) =>
        from holder in access.Snapshot.Lineage.Sources(dataset).Append(dataset)
        from entry in NoteIndex.In<IdentifierEntry>(access.Catalog, holder.Id)
        where visible.Base(access.Monitor).Contains(entry.Place!.Statement)
        where entry.User == access.Actor.Id || access.IsGranted(dataset, entry.Place!.Statement)
        select entry;

    /// <summary>The level, or -1 for text that is not a whole number in range.</summary>
    private static long ParseLevel(string text) =>
        long.TryParse(text, CultureInfo.InvariantCulture, out var level) && level is >= 0 and <= int.MaxValue
            ? level
            : -1;
}
