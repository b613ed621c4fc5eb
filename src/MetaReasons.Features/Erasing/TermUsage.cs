using System.Collections;
using MetaReasons.Authorization.Rules;
using MetaReasons.Engine;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;
using MetaReasons.State.Backend;
using MetaReasons.State.Contents;
using MetaReasons.State.Entries;
using MetaReasons.State.Snapshots;

namespace MetaReasons.Features.Erasing;

/// <summary>Finds the terms that nothing in the store needs, in any state, once some statements are erased.</summary>
internal sealed class TermUsage(Snapshot present, ProgressMonitor monitor)
{
    private readonly BitArray used = new(present.TermCount);
    private readonly TermSource terms = present.Terms;

    public bool IsUsed(int term) => term < Vocabulary.FirstFree || used[term];

    public HashSet<int> Unused() =>
        [.. Enumerable.Range(0, used.Length).Where(id => !IsUsed(id) && !ErasedTerms.IsErased(terms.Key(id)))];

    /// <summary>Counts the terms of a dataset's or a citation's statements as used.</summary>
    public void Add(Assertions assertions)
    {
        foreach (var by in assertions.Groups.Keys)
            Add(by.Trace);
        Add(assertions.All.All());
    }

    public void Add(IEnumerable<Triple> statements)
    {
        monitor.ThrowIfCancelled();
        foreach (var (s, p, o) in statements)
            used[s] = used[p] = used[o] = true;
    }

    public void Add(NoteEntry note)
    {
        if (note.Place is not null)
            Add(NoteIndex.StatementsOf(note));
        int[] more = note switch
        {
            IdentifierEntry identifier => [identifier.Identifier],
            AnnotationEntry annotation => [annotation.Term, annotation.Property, annotation.Value],
            ProvenanceEntry atom => [.. atom.Values.Select(value => value.Value)],
            _ => [],
        };
        Array.ForEach(more, Add);
    }

    /// <summary>Counts as used what the meta level of any state is made of, beside its assertions.</summary>
    public void AddMetaLevel()
    {
        var history = present.Store.History;
        _ = new MetaTerms(Add);
        foreach (var entry in history.AllVersions<ResourceEntry>())
            MetaTerms.ForEachIri(entry, term => Add(term));
        foreach (var entry in history.AllVersions<AxiomsEntry>())
            Add(entry.Triples());
        var queries = history.AllVersions<PolicyEntry>().Select(policy => policy.Construct).OfType<string>();
        foreach (var constant in queries.SelectMany(query => PolicyQuery.Of(query).Query.Algebra.Symbols.Constants))
            Add(constant);
    }

    private void Add(int term) => used[term] = true;

    private int Add(Term term)
    {
        var id = terms.Find(term);
        if (id < used.Length)
            Add(id);
        return id;
    }
}
