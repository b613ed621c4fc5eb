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
        var admin = view.Admin;

        // What has been renamed is found under its earlier names too.
        var named = targets is null
            ? []
            : view
                .Catalog.All.Where(entry => targets.Any(name => name.Matches(entry.Name)))
                .Select(entry => (long?)entry.Id)
                .ToHashSet();
        bool IsAboutTarget(AuditEvent line) =>
            named.Contains(line.TargetId) || (line.Target is { } target && targets!.Any(name => name.Matches(target)));

        return admin.Audit(line =>
            line.Time >= (since ?? DateTimeOffset.MinValue)
            && kinds?.Contains(line.Kind) != false
            && users?.Any(user => user.Matches(line.User)) != false
            && (targets is null || IsAboutTarget(line))
        );
    }
}
