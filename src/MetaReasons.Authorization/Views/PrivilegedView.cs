using MetaReasons.Authorization.Reading;
using MetaReasons.State.Snapshots;

namespace MetaReasons.Authorization.Views;

/// <summary>
/// The whole store, with nobody's rights applied. It is for what must see everything, such as findings and restores.
/// Whoever uses it answers for what they show, so the architecture tests list them.
/// </summary>
internal sealed class PrivilegedView(Access access)
{
    /// <summary>The user's rights, with the snapshot behind them.</summary>
    public Access Access => access;

    public Snapshot Snapshot => access.Snapshot;
}
