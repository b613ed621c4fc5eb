using MetaReasons.Core.State;
using MetaReasons.Engine.Graphs;

namespace MetaReasons.Core.Security;

/// <summary>What one user's Add or Remove rules say about one state of one dataset.</summary>
internal sealed class WritePolicy(Access access, Right right, DatasetEntry dataset)
{
    public IReadOnlyList<Cover> Allowed => field ??= Cover.Of(access, right, Effect.Allow, dataset);

    public IReadOnlyList<Cover> Denied => field ??= Cover.Of(access, right, Effect.Deny, dataset);

    /// <summary>The statements that an Allow covers and no Deny does.</summary>
    public Graph Permitted(Graph statements) =>
        access.Actor.IsOwner || statements.IsEmpty ? statements : Undenied(Cover.Select(Allowed, statements));

    public Graph Undenied(Graph statements) => statements.IsEmpty ? statements : statements.Except(Cover.Select(Denied, statements));
}
