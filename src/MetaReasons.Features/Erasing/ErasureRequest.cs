using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;
using MetaReasons.State.Entries;

namespace MetaReasons.Features.Erasing;

/// <summary>Which removed statements to erase. A part that is null matches anything.</summary>
/// <param name="Datasets">Removed ones too, under their last names.</param>
internal sealed record ErasureRequest(
    IReadOnlyList<DatasetEntry> Datasets,
    Term? Subject,
    Term? Predicate,
    Term? Object
)
{
    public Graph Matches(Graph statements, TermSource terms)
    {
        int Id(Term? term) => term is null ? Vocabulary.None : terms.Intern(term);
        return Graph.Of(new AnySpellingSet(statements, terms).Match(Id(Subject), Id(Predicate), Id(Object)));
    }
}
