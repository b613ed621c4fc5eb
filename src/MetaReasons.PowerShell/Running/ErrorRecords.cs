using System.Management.Automation;
using MetaReasons.Engine.Memory;

namespace MetaReasons.PowerShell.Running;

/// <summary>Turns expected failures into PowerShell's error records.</summary>
internal static class ErrorRecords
{
    /// <returns>Null for a bug or a stopped pipeline, which must pass through.</returns>
    public static MrException? Expected(Exception failure) =>
        failure switch
        {
            MrException known => known,
            OutOfMemoryException shortage => MemoryUse.Explain(shortage),
            FileNotFoundException
            or DirectoryNotFoundException
            or ItemNotFoundException
            or System.Management.Automation.DriveNotFoundException
            or ProviderNotFoundException => new MrException(
                ErrorId.MrNotFound,
                $"{failure.Message} Check the path.",
                failure
            ),
            UnauthorizedAccessException => new MrException(
                ErrorId.MrAccessDenied,
                $"{failure.Message} Check the file's permissions.",
                failure
            ),
            WildcardPatternException => new MrException(
                ErrorId.MrInvalidArgument,
                $"{failure.Message}. Put a backtick before a literal bracket.",
                failure
            ),
            _ => null,
        };

    /// <param name="record">Which piped record failed, such as "Record 3 (alice)".</param>
    public static ErrorRecord From(MrException failure, object? target = null, string? record = null)
    {
        var located = record is null ? failure : Locate(failure, record);
        return new ErrorRecord(located, failure.Id.ToString(), CategoryOf(failure.Id), target);
    }

    // A syntax error in a file says where it is, and scripts read its Line and Column.
    private static MrException Locate(MrException failure, string record) =>
        failure is MrSyntaxException { File: not null }
            ? failure
            : new MrException(failure.Id, $"{record}: {failure.Message}", failure);

    private static ErrorCategory CategoryOf(ErrorId id) =>
        id switch
        {
            ErrorId.MrNoStore or ErrorId.MrCommitUnknown => ErrorCategory.ConnectionError,
            ErrorId.MrNotFound => ErrorCategory.ObjectNotFound,
            ErrorId.MrAlreadyExists => ErrorCategory.ResourceExists,
            ErrorId.MrInUse or ErrorId.MrLocked or ErrorId.MrBusy => ErrorCategory.ResourceBusy,
            ErrorId.MrInvalidArgument or ErrorId.MrUnknownPrefix => ErrorCategory.InvalidArgument,
            ErrorId.MrSyntaxError => ErrorCategory.ParserError,
            ErrorId.MrAccessDenied or ErrorId.MrPrivilegeEscalation => ErrorCategory.PermissionDenied,
            ErrorId.MrAuthenticationFailed => ErrorCategory.AuthenticationError,
            ErrorId.MrSeparationOfDuty => ErrorCategory.SecurityError,
            ErrorId.MrCycle or ErrorId.MrInconsistent or ErrorId.MrNotStratified or ErrorId.MrStoreFormat =>
                ErrorCategory.InvalidData,
            ErrorId.MrLimitExceeded => ErrorCategory.LimitsExceeded,
            ErrorId.MrUnsupported => ErrorCategory.NotImplemented,
            _ => ErrorCategory.NotSpecified,
        };
}
