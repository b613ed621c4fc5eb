using MetaReasons.State.Input;

namespace MetaReasons.Features.Administration;

/// <summary>The terms of a grant. What is null is left as it is.</summary>
internal sealed record GrantInput(TimeInput? StartsAt = null, TimeInput? ExpiresAt = null, string? Description = null)
{
    public static readonly GrantInput Plain = new();
}
