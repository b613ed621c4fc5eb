using MetaReasons.Authorization.Views;
using MetaReasons.Authorization.Writing;
using MetaReasons.Engine.Graphs;
using MetaReasons.State.Entries;
using MetaReasons.State.Input;

namespace MetaReasons.Features.Data;

/// <summary>Adds and removes statements. Single ones are collected, and applied together when the call ends.</summary>
internal sealed class StatementEditor(Update update)
{
    private readonly Dictionary<int, (GraphBuilder Added, GraphBuilder Removed)> pending = [];

    private readonly List<(int Target, int Source, Triple Statement)> piped = [];

    /// <summary>An editor whose changes are applied when the call ends.</summary>
    public static StatementEditor For(Update update)
    {
        var editor = new StatementEditor(update);
        update.BeforeChecks(editor.Flush);
        return editor;
    }

    /// <param name="readFrom">
    /// The dataset from which the statement was piped. Its traces there come along as silent ones.
    /// </param>
    public Statement Add(string dataset, StatementInput input, string? readFrom = null)
    {
        var target = update.View.Dataset(dataset);
        var (s, p, o) = new TermReader(update.Catalog).Statement(input);
        if (input.Predicate is { Term: null, Text: "a" })
            update.Monitor.Warn($"The predicate 'a' is the bare word <{p}> here. Write rdf:type to give a class.");
        var terms = update.Terms;
        var triple = new Triple(terms.Intern(s), terms.Intern(p), terms.Intern(o));
        Pending(target).Added.Add(triple);
        if (readFrom is not null && update.View.FindDataset(readFrom) is { } source && source.Id != target.Id)
            piped.Add((target.Id, source.Id, triple));
        return new Statement(target.Name, s, p, o, Origin.Asserted, update.Catalog.PrefixMap);
    }

    public Statement Remove(string dataset, StatementInput input)
    {
        var target = update.View.Dataset(dataset);
        var (s, p, o) = new TermReader(update.Catalog).Statement(input);
        var terms = update.Terms;
        var triple = new Triple(terms.Intern(s), terms.Intern(p), terms.Intern(o));
        var statement = new Statement(target.Name, s, p, o, Origin.Asserted, update.Catalog.PrefixMap);
        var visible = update.View.Visible(target);
        List<Triple> spellings = [.. AnySpellingSet.Spellings(triple, terms)];
        if (!spellings.Exists(visible.Asserted(update.Monitor).Contains))
        {
            triple = AnySpellingSet.AsSpelledIn(visible.Statements(update.Monitor), triple, terms);
            if (visible.Statements(update.Monitor).Contains(triple))
            {
                var origin = visible.OriginOf(triple, update.Monitor).ToString().ToLowerInvariant();
                throw Errors.Invalid(
                    $"The statement '{statement}' is {origin} in '{target.Name}', not asserted there. "
                        + "Remove what it comes from; Get-MrStatement -Origin Asserted lists what can be removed."
                );
            }

            // Anyone else gets the verdict of their rules, which is the same whether the statement is hidden or absent.
            if (visible.IsWhole)
                throw new MrException(
                    ErrorId.MrNotFound,
                    $"The dataset '{target.Name}' has no statement '{statement}'. "
                        + "Run Get-MrStatement to see what it holds."
                );
        }
        var asserted = spellings.Where(visible.Asserted(update.Monitor).Contains).ToList();
        foreach (var spelling in asserted.Count > 0 ? asserted : spellings)
            Pending(target).Removed.Add(spelling);
        return statement;
    }

    private void Flush()
    {
        List<Edit> edits =
        [
            .. pending.Select(each => new Edit(update.Catalog.Datasets[each.Key])
            {
                Added = each.Value.Added.Build(),
                Removed = each.Value.Removed.Build(),
            }),
        ];
        foreach (var copies in piped.GroupBy(each => (each.Target, each.Source), each => each.Statement))
        {
            var at = edits.FindIndex(edit => edit.Dataset.Id == copies.Key.Target);
            edits[at] = update.Arrivals.WithSilentTraces(
                edits[at],
                update.View.Packer.SilentParcels(update.Catalog.Datasets[copies.Key.Source], Graph.Of(copies))
            );
        }
        pending.Clear();
        piped.Clear();
        update.Apply(edits);
    }

    private (GraphBuilder Added, GraphBuilder Removed) Pending(DatasetEntry dataset) =>
        pending.TryGetValue(dataset.Id, out var builders)
            ? builders
            : pending[dataset.Id] = (new GraphBuilder(), new GraphBuilder());
}
