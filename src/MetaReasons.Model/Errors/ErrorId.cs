namespace MetaReasons;

/// <summary>The stable identifiers of errors. Each name is the start of a FullyQualifiedErrorId.</summary>
public enum ErrorId
{
    MrNoStore,
    MrNotFound,
    MrAlreadyExists,
    MrInUse,
    MrInvalidArgument,
    MrUnknownPrefix,
    MrSyntaxError,
    MrAccessDenied,
    MrAuthenticationFailed,
    MrPrivilegeEscalation,
    MrSeparationOfDuty,
    MrCycle,
    MrInconsistent,
    MrLocked,
    MrNotStratified,
    MrLimitExceeded,
    MrUnsupported,
    MrBusy,
    MrStoreFormat,

    /// <summary>The connection to the database broke during a commit, which may or may not have been made.</summary>
    MrCommitUnknown,
}
