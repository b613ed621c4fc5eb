using MetaReasons.State.Entries;
using MetaReasons.State.Input;
using MetaReasons.Syntax.Sparql.Values;

namespace MetaReasons.Features.Provenance;

/// <summary>
/// An atom and what it is on, as a caller gives them. Without a statement or an axiom, the dataset itself is meant.
/// </summary>
internal sealed record ProvenanceInput
{
    public string? Dataset { get; init; }

    public StatementInput Statement { get; init; } = new();

    public string? Axiom { get; init; }

    /// <summary>For a reader, a conflict to ask about in place of the dataset.</summary>
    public ConflictInfo? Conflict { get; init; }

    /// <summary>How long the tableau may search for the axiom's justifications in one dataset.</summary>
    public TimeSpan? Timeout { get; init; }

    public string? Type { get; init; }

    /// <summary>An attribute with several values is here once for each.</summary>
    public IReadOnlyList<(string Name, object Value)> Attributes { get; init; } = [];

    /// <summary>True if these are all of the atom's attributes, rather than a filter.</summary>
    public bool IsExact { get; init; }

    public bool IsOfDataset
    {
        get
        {
            var hasStatement = Statement != new StatementInput();
            if (hasStatement && Axiom is not null)
                throw Errors.Invalid("Both a statement and an axiom are given. Give one of them.");
            return !hasStatement && Axiom is null;
        }
    }

    public List<(string Name, Term Value)> ValuesFor(ProvenanceTypeEntry type) =>
        [
            .. Attributes
                .Select(each => (ProvenanceTypes.Attribute(type, each.Name), LiteralValues.FromClr(each.Value)))
                .Distinct(),
        ];
}
