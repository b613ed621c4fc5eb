using System.Data.Common;
using System.Net;
using MetaReasons.Server.Http;

namespace MetaReasons.Server.Routes;

/// <summary>Tells a client why a request failed, as far as that is theirs to know.</summary>
internal static class ErrorResponses
{
    /// <summary>
    /// Null for a fault of the store. Errors are worded for the acting user, except those about where it is kept.
    /// </summary>
    public static Response? Explain(MrException error, string? storePath) =>
        error.Id switch
        {
            ErrorId.MrBusy => HttpException.Busy($"{error.Id}").Response,
            ErrorId.MrCommitUnknown => Response.Text(
                HttpStatusCode.InternalServerError,
                $"{error.Id}: The update may or may not have been made. Look for it before you send it again."
            ) with
            {
                Cause = $"{error.Id}",
            },
            _ when IsOfStore(error) => null,
            _ when storePath is not null && error.Message.Contains(storePath, StringComparison.Ordinal) => null,
            _ => Response.Text(StatusOf(error), $"{error.Id}: {error.Message}") with { Cause = $"{error.Id}" },
        };

    public static bool IsOfStore(MrException error) =>
        error.Id is ErrorId.MrNoStore or ErrorId.MrStoreFormat || error.InnerException is DbException or IOException;

    public static HttpStatusCode StatusOf(MrException error) =>
        error.Id switch
        {
            _ when Errors.IsRefusal(error) => HttpStatusCode.Forbidden,
            ErrorId.MrNotFound => HttpStatusCode.NotFound,
            ErrorId.MrLimitExceeded => HttpStatusCode.UnprocessableEntity,
            ErrorId.MrAlreadyExists
            or ErrorId.MrInUse
            or ErrorId.MrCycle
            or ErrorId.MrInconsistent
            or ErrorId.MrLocked
            or ErrorId.MrNotStratified => HttpStatusCode.Conflict,
            _ => HttpStatusCode.BadRequest,
        };
}
