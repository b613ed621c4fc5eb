using System.Net;
using MetaReasons.Authorization.Actors;
using MetaReasons.Connections;
using MetaReasons.Engine;
using MetaReasons.Engine.Memory;
using MetaReasons.Features.Queries;
using MetaReasons.Server.Http;

namespace MetaReasons.Server;

/// <summary>Answers one request of the SPARQL protocol as the user who sent it.</summary>
/// <param name="report">Hears of the faults whose cause a client is not told.</param>
internal sealed class SparqlService(
    Connection store,
    EndpointOptions options,
    Action<Exception> report,
    CancellationToken stop
)
{
    public const string Path = "/sparql";

    private readonly BasicLogins logins = new(store, options, TimeProvider.System, stop);
    private readonly RequestSlots slots = new(options.MaxConcurrency, options.ClientTimeout, stop);

    public Response Answer(Request request)
    {
        try
        {
            return Serve(request);
        }
        catch (HttpException rejection)
        {
            return rejection.Response;
        }
        catch (OperationCanceledException)
        {
            return Response.Text(
                HttpStatusCode.ServiceUnavailable,
                "The endpoint is stopping, and the request changed nothing. Try again later."
            );
        }
        catch (Exception failure)
        {
            var error = failure is OutOfMemoryException shortage ? MemoryUse.Explain(shortage) : failure as MrException;
            if (error is not null && Explain(error) is { } explained)
                return explained;
            report(failure);
            return Response.Text(
                HttpStatusCode.InternalServerError,
                "The request failed in the store. An administrator finds the cause with Get-MrEndpoint."
            );
        }
    }

    private Response Serve(Request request)
    {
        stop.ThrowIfCancellationRequested();
        if (!options.BehindTlsProxy)
            OriginCheck.RequireLoopbackHost(request);
        if (request.Path is not (Path or Path + "/"))
            throw new HttpException(HttpStatusCode.NotFound, $"Nothing is served here. Send requests to {Path}.");
        var call = ProtocolCall.From(request);
        if (call.IsUpdate)
            OriginCheck.RequireSameOrigin(request);
        var user = logins.LogIn(request["Authorization"], request.Client).From(request.Client);
        if (call.IsUpdate && options.ReadOnly)
            throw new HttpException(
                HttpStatusCode.Forbidden,
                "This endpoint is read-only. Send updates to one that is not."
            );
        return slots.Take(() => Run(call, user, request["Accept"]));
    }

    private Response Run(ProtocolCall call, Connection user, string? accept)
    {
        var asRoles = new CallOptions(ActiveRoles: call.Roles);
        var monitor = new ProgressMonitor(stop);
        var input = new QueryInput(call.Text)
        {
            Graphs = call.Graphs,
            Timeout = options.Timeout,
            MemoryLimit = options.MemoryLimit,
        };
        if (!call.IsUpdate)
            return ResultWriter.Write(
                user.Read(asRoles, monitor)
                    .Queries.Run(call.Dataset is { } name ? input with { Datasets = [name] } : input),
                accept,
                call.Shape,
                options.MaxResultSize,
                monitor
            );
        user.Write(asRoles, monitor, update => update.Queries.Run(input, call.Dataset));
        return monitor.TakeWarnings().ToList() is [_, ..] warnings
            ? Response.Text(HttpStatusCode.OK, string.Join('\n', warnings))
            : new Response(HttpStatusCode.NoContent);
    }

    /// <summary>
    /// Core words its errors for the acting user, except those about the file, which are for whoever keeps it.
    /// </summary>
    private Response? Explain(MrException error) =>
        error.Id switch
        {
            ErrorId.MrAuthenticationFailed => BasicLogins.Challenge().Response,
            ErrorId.MrBusy => HttpException.Busy().Response,
            ErrorId.MrNoStore or ErrorId.MrStoreFormat => null,
            _ when error.InnerException is System.Data.Common.DbException or IOException => null,
            _ when store.Path is { } path && error.Message.Contains(path, StringComparison.Ordinal) => null,
            _ => Response.Text(StatusOf(error), $"{error.Id}: {error.Message}"),
        };

    private static HttpStatusCode StatusOf(MrException error) =>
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
