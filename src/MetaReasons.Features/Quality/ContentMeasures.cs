using MetaReasons.Authorization.Reading;
using MetaReasons.Engine;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Features.Quality;

/// <summary>The indicators that one dataset gives by itself, as docs/reference/metatheories.md defines them.</summary>
internal sealed class ContentMeasures
{
    private readonly VisibleStatements visible;
    private readonly TermSource terms;
    private readonly ProgressMonitor monitor;
    private readonly Graph own;
    private readonly HashSet<int> subjects;
    private readonly Dictionary<int, string> namespaces = [];

    public ContentMeasures(VisibleStatements visible, TermSource terms, ProgressMonitor monitor)
    {
        this.visible = visible;
        this.terms = terms;
        this.monitor = monitor;
        own = visible.Asserted(monitor);
        subjects = [.. Cancellable(own.All()).Select(triple => triple.S)];
    }

    /// <param name="properties">
    /// Vocabulary.None stands for a term that the store lacks, here and in <paramref name="type"/>.
    /// </param>
    public decimal? Completeness(IReadOnlyList<int> properties, int? type)
    {
        var statements = visible.Statements(monitor);
        bool IsAsked(int subject) =>
            type is not { } id || (id != Vocabulary.None && statements.Contains(new Triple(subject, Rdf.Type, id)));
        var asked = Cancellable(subjects).Where(IsAsked).ToList();
        var filled = properties
            .Where(property => property != Vocabulary.None)
            .Sum(property =>
                Cancellable(asked).LongCount(subject => statements.Match(subject, property, Vocabulary.None).Any())
            );
        return Figures.Share(filled, (long)asked.Count * properties.Count);
    }

    public decimal? Conciseness()
    {
        if (subjects.Count == 0)
            return null;
        var statements = visible.Statements(monitor);
        var equality = visible.ClosureWithDenied(monitor).Equality;
        var seen = new HashSet<int>();
        var expanded = new HashSet<int>();
        var open = new Stack<int>();
        var distinct = 0;
        foreach (var subject in Cancellable(subjects).Where(seen.Add))
        {
            distinct++;
            open.Push(subject);
            while (open.TryPop(out var name))
            {
                // Where reasoning has closed owl:sameAs, one name leads to all the others, and following each would be
                // quadratic.
                if (!expanded.Add(equality.Representative(name)))
                    continue;
                var aliases = statements
                    .Match(name, Owl.SameAs, Vocabulary.None)
                    .Select(triple => triple.O)
                    .Concat(statements.Match(Vocabulary.None, Owl.SameAs, name).Select(triple => triple.S));
                foreach (var alias in aliases.Where(seen.Add))
                    open.Push(alias);
            }
        }
        return Figures.Share(distinct, subjects.Count);
    }

    public (decimal? Overall, SortedDictionary<string, decimal> ByVocabulary) Coherence()
    {
        var used = Cancellable(own.All())
            .Where(triple => triple.P != Rdf.Type)
            .Select(triple => (triple.S, triple.P))
            .Distinct()
            .ToLookup(pair => pair.S, pair => pair.P);
        var instancesByClass = Typings().GroupBy(triple => triple.O, triple => triple.S);
        var classes = Cancellable(instancesByClass)
            .Select(type => new ClassUse(
                NamespaceOf(type.Key),
                type.Count(),
                type.SelectMany(instance => used[instance]).Distinct().Count(),
                type.Sum(instance => (long)used[instance].Count())
            ))
            .Where(use => use.Properties > 0)
            .ToList();
        var byVocabulary = classes
            .GroupBy(use => use.Namespace)
            .Select(group => KeyValuePair.Create(group.Key, Mean([.. group])!.Value));
        return (Mean(classes), Figures.Sorted(byVocabulary));
    }

    public SortedDictionary<string, long> Vocabularies()
    {
        var ofProperties = Cancellable(own.All()).Select(triple => NamespaceOf(triple.P));
        var ofClasses = Typings().Select(triple => NamespaceOf(triple.O)).Where(space => space != Rdf.Namespace);
        return Figures.Tally(ofProperties.Concat(ofClasses));
    }

    public SortedDictionary<string, decimal> Languages() =>
        Figures.Sorted(
            Cancellable(own.All())
                .Where(triple => terms.IsLiteral(triple.O))
                .Select(triple => (triple.S, Tag: terms.Decode(triple.O).Language?.ToLowerInvariant()))
                .Where(text => text.Tag is not null)
                .Distinct()
                .CountBy(text => text.Tag!)
                .Select(each => KeyValuePair.Create(each.Key, Figures.Share(each.Value, subjects.Count)!.Value))
        );

    /// <summary>Thirds do not add up exactly, so the sum is first rounded far below the digits that are kept.</summary>
    private static decimal? Mean(List<ClassUse> classes) =>
        Figures.Share(
            Math.Round(classes.Sum(use => use.Weight * use.Filled / (use.Instances * use.Properties)), 15),
            classes.Sum(use => use.Weight)
        );

    /// <summary>The asserted statements that give something a named class.</summary>
    private IEnumerable<Triple> Typings() =>
        own.Match(Vocabulary.None, Rdf.Type, Vocabulary.None).Where(triple => terms.IsIri(triple.O));

    private string NamespaceOf(int iri)
    {
        if (namespaces.TryGetValue(iri, out var known))
            return known;
        var text = terms.Decode(iri).Value;
        return namespaces[iri] = text[..(text.AsSpan().LastIndexOfAny("#/:") + 1)];
    }

    private IEnumerable<T> Cancellable<T>(IEnumerable<T> items)
    {
        foreach (var item in items)
        {
            monitor.ThrowIfCancelled();
            yield return item;
        }
    }

    /// <param name="Filled">The pairs of an instance and a property that have a value.</param>
    private sealed record ClassUse(string Namespace, long Instances, long Properties, long Filled)
    {
        public decimal Weight => Instances + Properties;
    }
}
