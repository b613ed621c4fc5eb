using System.Security.Cryptography;
using MetaReasons.Authorization.Committing;
using MetaReasons.Authorization.Reading;
using MetaReasons.Authorization.Records;
using MetaReasons.Authorization.Rules;
using MetaReasons.Authorization.Views;
using MetaReasons.Engine.Graphs;
using MetaReasons.State.Entries;
using MetaReasons.State.Input;
using MetaReasons.State.Snapshots;
using MetaReasons.Syntax.Sparql;
using MetaReasons.Syntax.Sparql.Algebra;

namespace MetaReasons.Features.Citations;

/// <summary>Cites what a user can read of a state, which takes History.</summary>
internal sealed class CitationEditor(Update update)
{
    private readonly Writer writer = update.Privileged;

    /// <summary>
    /// Cites what one dataset asserts, or what a CONSTRUCT or DESCRIBE returns from some datasets. Returns the id.
    /// </summary>
    public string New(IReadOnlyList<string>? datasetNames, string? query, Moment? at)
    {
        update.Actor.Require(Right.History, "Citing");
        if (writer.Session.IsShared)
            throw new MrException(
                ErrorId.MrUnsupported,
                "A citation names a committed state. Make it after the transaction."
            );
        if (query is null && datasetNames?.Count != 1)
            throw Errors.Invalid("A citation is of one dataset, or of a query. Give one -Dataset, or -Query.");
        var access = at is null ? writer.Access : TimeTravel.To(writer.Access, at);
        var datasets = access.Datasets(datasetNames?.Select(name => (NameFilter)name).ToList());
        var text = query is null ? null : Stored(query);
        var statements = text is null
            ? access.Visible(datasets[0]).Asserted(update.Monitor)
            : Results(text, access, datasets);

        Warn(access, datasets, statements, isQuery: text is not null);
        var entry = new CitationEntry(
            access.Snapshot.UpdateNumber,
            [.. datasets.Select(dataset => dataset.Id)],
            text,
            IsFrozen: text is not null || !access.Visible(datasets[0]).IsWhole,
            StatementHash.Of(statements, writer.State.Terms, update.Monitor),
            statements.Count,
            [.. new Credits(access, datasets, statements, isQuery: text is not null).Names()],
            update.Actor.Id
        )
        {
            Id = writer.Catalog.NextId,
            Name = "urn:metareasons:citation:" + RandomNumberGenerator.GetHexString(32, lowercase: true),
        };
        if (entry.IsFrozen)
            writer.Freeze(entry, statements);
        writer.Record(writer.Catalog.Put(entry));
        return entry.Name;
    }

    private string Stored(string query)
    {
        var parsed = SparqlQuery.Parse(query, writer.Catalog.PrefixMap.Namespaces);
        if (parsed.Form is not (QueryForm.Construct or QueryForm.Describe))
            throw Errors.Invalid(
                "A citation is of statements, and this query gives none. Write a CONSTRUCT or a DESCRIBE."
            );
        return PolicyQuery.WithPrefixes(query, parsed);
    }

    /// <summary>
    /// Runs the query and interns its results. They are stored, since a query may not give the same twice.
    /// </summary>
    private Graph Results(string query, Access access, IReadOnlyList<DatasetEntry> datasets)
    {
        var scope = access.Snapshot.NewScope();
        var terms = writer.State.Terms;
        var known = access.Snapshot.TermCount;
        var results = CitationReader.Run(query, access, datasets, scope).ToList();
        var salt = RandomNumberGenerator.GetHexString(16, lowercase: true);
        int StoredId(int id)
        {
            if (id < known)
                return id;
            return scope.IsBlank(id) ? terms.Intern(Term.Blank($"c{salt}_{id}")) : terms.Intern(scope.Key(id));
        }
        return Graph.Of(
            results.Select(triple => new Triple(StoredId(triple.S), StoredId(triple.P), StoredId(triple.O)))
        );
    }

    /// <summary>
    /// Warns of a citation that holds less than its maker may think, or whose statements have no levels.
    /// </summary>
    private void Warn(Access access, IReadOnlyList<DatasetEntry> datasets, Graph cited, bool isQuery)
    {
        if (cited.IsEmpty && !isQuery && !access.Visible(datasets[0]).IsEmpty(update.Monitor))
            update.Monitor.Warn(
                $"The citation is empty: '{datasets[0].Name}' asserts nothing itself, and only inherits. "
                    + "Cite its sources, or give -Query 'CONSTRUCT WHERE { ?s ?p ?o }'."
            );
        else if (cited.IsEmpty)
            update.Monitor.Warn("The citation is empty: there is no such statement that you can read.");

        var problems = datasets.Select(dataset =>
            new Stratification(access)
                .Of(dataset)
                .Select(stratum => stratum.Problem)
                .FirstOrDefault(problem => problem is not null)
        );
        foreach (var problem in problems.OfType<string>())
            update.Monitor.Warn($"The cited data is not stratified. {problem} Run Get-MrStratum to see its levels.");
    }
}
