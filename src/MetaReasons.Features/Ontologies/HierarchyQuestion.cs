using MetaReasons.State.Input;

namespace MetaReasons.Features.Ontologies;

/// <summary>Which classes or properties are wanted: all of them, or those that one part picks.</summary>
internal sealed record HierarchyQuestion(
    string? Below,
    string? Above,
    string? EquivalentTo,
    bool Direct,
    bool Unsatisfiable,
    IReadOnlyList<TermInput>? Of = null
)
{
    public void Check()
    {
        if (
            new object?[] { Below, Above, EquivalentTo, Of, Unsatisfiable ? this : null }.Count(part =>
                part is not null
            ) > 1
        )
            throw Errors.Invalid(
                "The parameters ask more than one question. Give one of them, and combine the results of several calls."
            );
        if (Direct && (EquivalentTo is not null || Unsatisfiable))
            throw Errors.Invalid("-Direct has no meaning with -EquivalentTo or -Unsatisfiable. Leave it out.");
    }
}
