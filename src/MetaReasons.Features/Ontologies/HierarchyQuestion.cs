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
    public bool PicksAll =>
        this is { Below: null, Above: null, EquivalentTo: null, Of: null, Direct: false, Unsatisfiable: false };

    public void Check()
    {
        bool[] asked = [Below is not null, Above is not null, EquivalentTo is not null, Of is not null, Unsatisfiable];
        if (asked.Count(isAsked => isAsked) > 1)
            throw Errors.Invalid(
                "The parameters ask more than one question. Give one of them, and combine the results of several calls."
            );
        if (Direct && (EquivalentTo is not null || Unsatisfiable))
            throw Errors.Invalid("-Direct has no meaning with -EquivalentTo or -Unsatisfiable. Leave it out.");
    }
}
