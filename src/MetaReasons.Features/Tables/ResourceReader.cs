using MetaReasons.Authorization.Views;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;
using MetaReasons.State.Entries;
using MetaReasons.State.Input;

namespace MetaReasons.Features.Tables;

/// <summary>The subjects that a user sees, each with the values of its properties.</summary>
/// <param name="Columns">The names of the properties that any of them has.</param>
/// <param name="Rows">Each subject, and its values for each column.</param>
internal sealed record ResourceTable(string[] Columns, IEnumerable<(Term Subject, Term[][] Values)> Rows);

/// <summary>Reads statements back as a table.</summary>
internal sealed class ResourceReader(UserView view)
{
    /// <param name="reserved">Names that no column may have.</param>
    public ResourceTable Get(
        IReadOnlyList<NameFilter>? datasets,
        IReadOnlyList<TermInput>? classes,
        IReadOnlyList<TermInput>? iris,
        IEnumerable<string> reserved
    )
    {
        var terms = view.NewScope();
        int Id(TermInput term) => terms.Intern(new TermReader(view.Catalog).Resource(term));

        var seen = UnionSet.Of(
            view.Visible(view.KnownDatasets(datasets)).Select(each => each.Visible.Statements(view.Monitor))
        );
        IEnumerable<Triple> About(int subject) => seen.Match(subject, Vocabulary.None, Vocabulary.None);

        var members = classes
            ?.Select(Id)
            .SelectMany(type => seen.Match(Vocabulary.None, Rdf.Type, type))
            .Select(triple => triple.S)
            .ToHashSet();
        var candidates = iris?.Select(Id) ?? members ?? seen.All().Select(triple => triple.S);
        var subjects = candidates
            .Distinct()
            .Where(id => members?.Contains(id) != false && About(id).Any())
            .Select(id => (Id: id, Term: terms.Decode(id)))
            .OrderBy(subject => subject.Term.Value, StringComparer.Ordinal)
            .ToList();
        var properties = subjects
            .SelectMany(subject => About(subject.Id))
            .Select(triple => triple.P)
            .Distinct()
            .Select(id => (Id: id, Iri: terms.Decode(id).Value))
            .OrderBy(property => !property.Iri.StartsWith(view.Catalog.Namespace, StringComparison.Ordinal))
            .ThenBy(property => property.Iri, StringComparer.Ordinal)
            .ToList();

        Term[][] ValuesOf(int subject)
        {
            view.Monitor.ThrowIfCancelled();
            var values = About(subject).Distinct().ToLookup(triple => triple.P, triple => terms.Decode(triple.O));
            return [.. properties.Select(property => values[property.Id].Order().ToArray())];
        }

        var taken = new HashSet<string>(reserved, StringComparer.OrdinalIgnoreCase);
        return new ResourceTable(
            [
                .. properties.Select(property =>
                    NamesOf(property.Iri, view.Catalog).First(name => name.Length > 0 && taken.Add(name))
                ),
            ],
            subjects.Select(subject => (subject.Term, ValuesOf(subject.Id)))
        );
    }

    /// <summary>
    /// The names that a property's column can have, the best first: its local name, a prefixed one, its IRI.
    /// </summary>
    public static IEnumerable<string> NamesOf(string iri, Catalog catalog)
    {
        var own = catalog.Namespace;
        var local = iri.StartsWith(own, StringComparison.Ordinal)
            ? iri[own.Length..]
            : iri[(iri.AsSpan().LastIndexOfAny("#/:") + 1)..];
        var numbered = Enumerable.Range(2, int.MaxValue - 2).Select(number => $"{iri} ({number})");
        return numbered.Prepend(catalog.PrefixMap.Shorten(iri)).Prepend(Uri.UnescapeDataString(local));
    }
}
