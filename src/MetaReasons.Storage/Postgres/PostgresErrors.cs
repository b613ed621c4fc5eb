using System.Data.Common;
using System.Net.Sockets;
using System.Security.Authentication;
using MetaReasons.State.Backend;
using Npgsql;
using static Npgsql.PostgresErrorCodes;

namespace MetaReasons.Storage.Postgres;

/// <summary>Puts the faults of PostgreSQL and of the way to it in an administrator's words.</summary>
internal static class PostgresErrors
{
    public static bool Covers(Exception cause) =>
        cause is NpgsqlException or IOException or SocketException or TimeoutException;

    /// <summary>True if another connection may well do better at once.</summary>
    public static bool IsOfConnection(MrException error) =>
        error.Id == ErrorId.MrBusy && error.InnerException is not { InnerException: TimeoutException };

    public static MrException For(Exception cause, string store) =>
        cause is PostgresException { SqlState: var state, MessageText: var text }
            ? ForState(state, store, text.TrimEnd('.'), cause)
            : Unavailable(store, cause.GetBaseException().Message.TrimEnd('.'), cause);

    public static MrException Unavailable(string store, string why, Exception? cause = null) =>
        new(
            ErrorId.MrBusy,
            $"'{store}' cannot be used now: {why}. " + "Check the database and the connection string, and try again.",
            cause as DbException ?? new NpgsqlException(why, cause)
        );

    /// <summary>
    /// What a fault means while a store is being opened or made. Later, it would mean that the store is gone.
    /// </summary>
    public static MrException AtStart(MrException error, string store)
    {
        if (error.InnerException is NpgsqlException { Message: var message } setup and not PostgresException)
        {
            // Npgsql tells these two from a server that is down only by their text.
            if (message.StartsWith("No password", StringComparison.Ordinal))
                return new(
                    ErrorId.MrAuthenticationFailed,
                    $"The database of '{store}' wants a password. Give Password in the connection string.",
                    setup
                );
            if (
                setup.InnerException is AuthenticationException
                || message.StartsWith("SSL connection requested", StringComparison.Ordinal)
            )
                return new(
                    ErrorId.MrInvalidArgument,
                    $"TLS to '{store}' failed: {setup.GetBaseException().Message.TrimEnd('.')}. "
                        + "Check SSL Mode and Root Certificate.",
                    setup
                );
        }
        if (error.InnerException is not PostgresException { SqlState: var state, MessageText: var text } cause)
            return error;
        return state switch
        {
            ['2', '8', ..] => new(
                ErrorId.MrAuthenticationFailed,
                $"The database of '{store}' refused the login: {text}. Check the connection string.",
                cause
            ),
            ReservedName => new(
                ErrorId.MrInvalidArgument,
                $"'{store}' cannot be made: {text}. Choose another schema.",
                cause
            ),
            InvalidCatalogName => new(
                ErrorId.MrNotFound,
                $"The database of '{store}' does not exist. Check the connection string, or create it.",
                cause
            ),
            UndefinedTable or InvalidSchemaName => new(
                ErrorId.MrNotFound,
                $"There is no store at '{store}'. Check the schema, or make one with New-MrStore.",
                cause
            ),
            DuplicateTable or DuplicateSchema or UniqueViolation => new(
                ErrorId.MrAlreadyExists,
                $"'{store}' exists already. Open it with Connect-MrStore, or choose another schema.",
                cause
            ),
            _ => error,
        };
    }

    private static MrException ForState(string state, string store, string text, Exception cause) =>
        state switch
        {
            InsufficientPrivilege or ReadOnlySqlTransaction => new(
                ErrorId.MrAccessDenied,
                $"The database does not allow this on '{store}': {text}. "
                    + "Use a database role with that right, on the primary.",
                cause
            ),
            UndefinedTable or InvalidSchemaName => new(ErrorId.MrNoStore, StoreErrors.Moved(store).Message, cause),
            DiskFull => new(
                ErrorId.MrLimitExceeded,
                $"The database of '{store}' has no room: {text}. Free some space.",
                cause
            ),
            DataCorrupted or IndexCorrupted or UndefinedColumn => StoreErrors.Damaged(store, text, cause),
            _ => Unavailable(store, text, cause),
        };
}
