using MetaReasons.Authorization.Views;
using MetaReasons.State.Input;

namespace MetaReasons.Features.Administration;

/// <summary>Reads the audit trail, which takes Admin.</summary>
internal sealed class AuditReader(UserView view)
{
    /// <param name="users">Who acted. They need not exist any more, or ever have.</param>
    public IEnumerable<AuditEvent> Get(
        IReadOnlyList<NameFilter>? users = null,
        DateTimeOffset? since = null,
        IReadOnlyCollection<AuditKind>? kinds = null,
        IReadOnlyList<NameFilter>? targets = null
    )
    {
        return view
            .Admin.AuditSince(since ?? DateTimeOffset.MinValue)
            .Where(entry =>
                kinds?.Contains(entry.Kind) != false
                && users?.Any(user => user.Matches(entry.User)) != false
                && targets?.Any(target => entry.Target is not null && target.Matches(entry.Target)) != false
            );
    }
}
