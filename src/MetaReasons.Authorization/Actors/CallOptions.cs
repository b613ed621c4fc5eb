using MetaReasons.State.Snapshots;

namespace MetaReasons.Authorization.Actors;

/// <summary>
/// Whom one call acts as, where that differs from its connection. The default is the connection's own identity.
/// </summary>
/// <param name="AsUser">Another user; it takes Admin.</param>
/// <param name="ActiveRoles">The roles to make active, in place of all.</param>
/// <param name="At">For a read, the past state to read.</param>
internal readonly record struct CallOptions(
    string? AsUser = null,
    IReadOnlyList<string>? ActiveRoles = null,
    Moment? At = null
);
