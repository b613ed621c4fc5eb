namespace MetaReasons;

/// <summary>What an event of the audit trail is about.</summary>
public enum AuditKind
{
    /// <summary>
    /// A change to a user, role, rule or security class, or to a dataset's name, sources or rule set.
    /// </summary>
    SecurityChange,

    /// <summary>A change to an assertion, a policy or a metatheory of the meta level.</summary>
    MetaChange,

    RefusedWrite,

    FailedLogin,

    /// <summary>History was merged, cleared or erased.</summary>
    HistoryChange,

    /// <summary>A past state was copied to a new store, or this store began that way.</summary>
    Branch,

    /// <summary>A question that was put to an endpoint which audits reads.</summary>
    Read,
}
