using MetaReasons.Core.History;
using MetaReasons.Core.Security;
using MetaReasons.Core.State;
using MetaReasons.Engine.Graphs;

namespace MetaReasons.Core.Data;

/// <summary>Adds and removes statements. Single ones are collected, and applied together when the call ends.</summary>
internal sealed class StatementEditor(Update update)
{
    private readonly Dictionary<int, (GraphBuilder Added, GraphBuilder Removed)> pending = [];

    private readonly List<(int Target, int Source, Triple Statement)> piped = [];

    /// <summary>The datasets that have had an edit, even one that changed nothing.</summary>
    public HashSet<int> Written { get; } = [];

    /// <param name="readFrom">The dataset from which the statement was piped. Its traces there come along as silent ones.</param>
    public Statement Add(string dataset, StatementInput input, string? readFrom = null)
    {
        var target = update.Access.Dataset(dataset);
        var (s, p, o) = new TermReader(update.Catalog).Statement(input);
        if (input.Predicate is { Term: null, Text: "a" })
            update.Monitor.Warn($"The predicate 'a' is the bare word <{p}> here. Write rdf:type to give a class.");
        var terms = update.State.Terms;
        var triple = new Triple(terms.Intern(s), terms.Intern(p), terms.Intern(o));
        Pending(target).Added.Add(triple);
        if (readFrom is not null && update.Access.FindDataset(readFrom) is { } source && source.Id != target.Id)
            piped.Add((target.Id, source.Id, triple));
        return new Statement(target.Name, s, p, o, Origin.Asserted, update.Catalog.PrefixMap);
    }

    public Statement Remove(string dataset, StatementInput input)
    {
        var target = update.Access.Dataset(dataset);
        var (s, p, o) = new TermReader(update.Catalog).Statement(input);
        var terms = update.State.Terms;
        var triple = new Triple(terms.Intern(s), terms.Intern(p), terms.Intern(o));
        var statement = new Statement(target.Name, s, p, o, Origin.Asserted, update.Catalog.PrefixMap);
        var sight = update.Access.Visible(target);
        List<Triple> spellings = [.. AnySpellingSet.Spellings(triple, terms)];
        if (!spellings.Exists(sight.Asserted(update.Monitor).Contains))
        {
            triple = AnySpellingSet.AsSpelledIn(sight.Statements(update.Monitor), triple, terms);
            if (sight.Statements(update.Monitor).Contains(triple))
                throw Errors.Invalid($"The statement '{statement}' is {sight.OriginOf(triple, update.Monitor).ToString().ToLowerInvariant()} in '{target.Name}', not asserted there. Remove what it comes from; Get-MrStatement -Origin Asserted lists what can be removed.");

            // Anyone else gets the verdict of their rules, which is the same whether the statement is hidden or absent.
            if (sight.IsWhole)
                throw new MrException(ErrorId.MrNotFound, $"The dataset '{target.Name}' has no statement '{statement}'. Run Get-MrStatement to see what it holds.");
        }
        foreach (var spelling in spellings.Where(sight.Asserted(update.Monitor).Contains).ToList() is { Count: > 0 } seen ? seen : spellings)
            Pending(target).Removed.Add(spelling);
        return statement;
    }

    public void Flush()
    {
        List<Edit> edits = [.. pending.Select(each => new Edit(update.Catalog.Datasets[each.Key]) { Added = each.Value.Added.Build(), Removed = each.Value.Removed.Build() })];
        foreach (var copies in piped.GroupBy(each => (each.Target, each.Source), each => each.Statement))
        {
            var at = edits.FindIndex(edit => edit.Dataset.Id == copies.Key.Target);
            edits[at] = update.Transfers.WithSilentTraces(edits[at], update.Access, update.Catalog.Datasets[copies.Key.Source], Graph.Of(copies));
        }
        pending.Clear();
        piped.Clear();
        Apply(edits);
    }

    /// <summary>The one place where statements change, so every way of writing meets the same checks. A dataset has at most one edit.</summary>
    public void Apply(IReadOnlyList<Edit> edits)
    {
        if (edits.Count == 0)
            return;
        update.State = WriteGuard.Step(update.Access, edits);
        Written.UnionWith(edits.Select(edit => edit.Dataset.Id));
        foreach (var edit in edits.Where(edit => edit.Notes.Count > 0))
            NoteCarrier.Deliver(update, edit);
    }

    private (GraphBuilder Added, GraphBuilder Removed) Pending(DatasetEntry dataset) =>
        pending.TryGetValue(dataset.Id, out var builders) ? builders : pending[dataset.Id] = (new GraphBuilder(), new GraphBuilder());
}
