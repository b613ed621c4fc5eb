using MetaReasons.Core.Data;

namespace MetaReasons.Core.Security;

/// <summary>Reads the audit trail, which takes Admin.</summary>
internal sealed class AuditReader(Access access)
{
    /// <param name="users">Who acted. They need not exist any more, or ever have.</param>
    public IEnumerable<AuditEvent> Get(IReadOnlyList<NameFilter>? users = null, DateTimeOffset? since = null, IReadOnlyCollection<AuditKind>? kinds = null)
    {
        access.Actor.Require(Right.Admin);
        return access.Snapshot.Store.Audit.Since(since ?? DateTimeOffset.MinValue)
            .Where(entry => kinds?.Contains(entry.Kind) != false && users?.Any(user => user.Matches(entry.User)) != false);
    }
}
