using MetaReasons.Engine.Terms;
using MetaReasons.Features.Shared;
using MetaReasons.State.Input;

namespace MetaReasons.Features.Meta;

/// <summary>
/// An assertion of the meta level, or with parts left out, a filter: a statement, or a subject and its
/// <paramref name="Class"/>.
/// </summary>
internal sealed record MetaAssertionInput(StatementInput Statement, TermInput? Class = null)
{
    public StatementInput Resolve(MetaNames names)
    {
        var statement = Statement with { Subject = names.Individual(Statement.Subject) };
        if (Class is null)
            return statement with
            {
                Object = statement.Predicate?.Text is "rdf:type"
                    ? names.Class(statement.Object)
                    : names.Individual(statement.Object),
            };
        var hasOnlySubject = statement with { Subject = null } == new StatementInput();
        if (!hasOnlySubject)
            throw Errors.Invalid(
                "An assertion gives a class or a property. "
                    + "Use -Class, or -Predicate with -Object or -Literal, not both."
            );
        return statement with { Predicate = Term.Iri(Rdf.Namespace + "type"), Object = names.Class(Class) };
    }
}
