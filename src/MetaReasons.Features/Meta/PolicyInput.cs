namespace MetaReasons.Features.Meta;

/// <summary>A policy to make or change. What is null is left as it is.</summary>
internal sealed record PolicyInput(string Name)
{
    public string? NewName { get; init; }

    public string? Axiom { get; init; }

    public string? Construct { get; init; }
}
