using MetaReasons.State.Input;

namespace MetaReasons.Features.Data;

/// <summary>A dataset to make or change. What is null is left as it is, or at its default.</summary>
internal sealed record DatasetInput(string Name)
{
    public string? NewName { get; init; }

    public TermInput? Iri { get; init; }

    /// <summary>Replaces the direct sources; empty removes them all.</summary>
    public IReadOnlyList<string>? DerivedFrom { get; init; }

    /// <summary>Leaves the mr:derivedFrom statements of the meta level alone when the sources are replaced.</summary>
    public bool KeepsMetaLinks { get; init; }

    public Reasoning? Reasoning { get; init; }

    public bool? RequireStratified { get; init; }

    /// <summary>Empty text takes it away.</summary>
    public string? Description { get; init; }
}
