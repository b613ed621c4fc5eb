using MetaReasons.Authorization.Views;
using MetaReasons.Engine.Terms;
using MetaReasons.Features.Data;
using MetaReasons.Features.Shared;
using MetaReasons.State.Entries;
using MetaReasons.State.Input;

namespace MetaReasons.Features.Meta;

/// <summary>Reads the meta level, which takes Admin or a rule that names it.</summary>
internal sealed class MetaReader(UserView view)
{
    /// <summary>
    /// The statements that match, inferred ones too. Those about the metatheories' own terms are left out, unless they
    /// are asserted or asked for by subject.
    /// </summary>
    /// <param name="metatheories">Keeps only the statements whose property or class is in one of these.</param>
    public IEnumerable<Statement> Assertions(
        MetaAssertionInput filter,
        IReadOnlyList<NameFilter>? metatheories = null,
        IReadOnlyCollection<Origin>? origins = null
    )
    {
        var statements = new StatementReader(view).Get(
            [view.RequireMeta().Name],
            filter.Resolve(new MetaNames(view)),
            origins
        );
        var hasSubject = filter.Statement.Subject is not null;
        var schema = hasSubject ? [] : TermsOfEnabledTheories();
        var vocabulary = metatheories is null ? null : ClassesAndProperties(metatheories);
        bool IsAboutTheories(Statement statement) =>
            schema.Contains(statement.Subject.Value)
            || statement.Predicate.Value == MetaTerms.Core + "itself"
            || (!hasSubject && statement.Subject.Kind == TermKind.Blank);
        return statements
            .Where(statement => statement.Origin == Origin.Asserted || !IsAboutTheories(statement))
            .Where(statement => vocabulary is null || vocabulary.Contains(ClassOrProperty(statement).Value));
    }

    private static Term ClassOrProperty(Statement statement) =>
        statement.Predicate.Value == Rdf.Namespace + "type" ? statement.Object : statement.Predicate;

    private HashSet<string> TermsOfEnabledTheories() =>
        view
            .Catalog.Metatheories.Where(theory => theory.Enabled)
            .SelectMany(theory => theory.Triples())
            .Select(triple => triple.S)
            .Distinct()
            .Select(id => view.Terms.Decode(id).Value)
            .Where(iri => !view.Catalog.HasResource(iri))
            .ToHashSet();

    private HashSet<string> ClassesAndProperties(IReadOnlyList<NameFilter> metatheories) =>
        new MetatheoryReader(view)
            .Get(metatheories)
            .SelectMany(theory => theory.Classes.Concat(theory.Properties))
            .Select(term => term.Iri)
            .ToHashSet();
}
