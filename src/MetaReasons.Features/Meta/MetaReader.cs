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
        var schema = filter.Statement.Subject is not null
            ? []
            : view
                .Catalog.Metatheories.Where(theory => theory.Enabled)
                .SelectMany(theory => theory.Triples())
                .Select(triple => triple.S)
                .Distinct()
                .Select(id => view.Terms.Decode(id).Value)
                .Where(iri => !view.Catalog.Names(iri))
                .ToHashSet();
        var vocabulary = metatheories is null
            ? null
            : new MetatheoryReader(view)
                .Get(metatheories)
                .SelectMany(theory => theory.Classes.Concat(theory.Properties))
                .Select(term => term.Iri)
                .ToHashSet();
        return statements
            .Where(statement =>
                statement.Origin == Origin.Asserted
                || !(
                    schema.Contains(statement.Subject.Value)
                    || statement.Predicate.Value == MetaTerms.Core + "itself"
                    || (filter.Statement.Subject is null && statement.Subject.Kind == TermKind.Blank)
                )
            )
            .Where(statement =>
                vocabulary?.Contains(
                    (statement.Predicate.Value == Rdf.Namespace + "type" ? statement.Object : statement.Predicate).Value
                ) != false
            );
    }
}
