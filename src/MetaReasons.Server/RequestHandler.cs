using System.Diagnostics;
using System.Net;
using MetaReasons.Connections;
using MetaReasons.Engine.Memory;
using MetaReasons.Server.AuthZen;
using MetaReasons.Server.Http;
using MetaReasons.Server.Limits;
using MetaReasons.Server.Logins;
using MetaReasons.Server.Monitoring;
using MetaReasons.Server.Routes;

namespace MetaReasons.Server;

/// <summary>
/// Takes a request from its head to its answer: the route, the login, a slot, the audit trail and the log.
/// </summary>
internal sealed class RequestHandler : IDisposable
{
    private const int ClientLeft = 499;
    private const int WaitingBodies = 64;

    private readonly Connection store;
    private readonly EndpointOptions options;
    private readonly Action<Exception> report;
    private readonly CancellationToken stop;
    private readonly Authenticator logins;
    private readonly WebOrigins origins;
    private readonly FairQueue slots;
    private readonly Pacer pacer = new();
    private readonly ByteBudget requestBytes;
    private readonly ByteBudget responseBytes;
    private readonly RequestLog? log;
    private readonly ReadAuditor? auditor;

    /// <param name="report">Hears of the faults whose cause a client is not told.</param>
    public RequestHandler(Connection store, EndpointOptions options, Action<Exception> report, CancellationToken stop)
    {
        (this.store, this.options, this.report, this.stop) = (store, options, report, stop);
        logins = new Authenticator(store, options, report, stop);
        origins = new WebOrigins(options.Origins);
        slots = new FairQueue(options.MaxConcurrency, options.ClientTimeout);
        requestBytes = new ByteBudget(options.MaxRequestSize, WaitingBodies);
        responseBytes = new ByteBudget(options.MaxResultSize, options.MaxConcurrency);
        log = options.LogPath is { } path ? new RequestLog(path, report) : null;
        auditor = options.AuditReads ? new ReadAuditor(store, report) : null;
        Metrics.AddGauge("metareasons_requests_running", "Requests that hold a slot.", () => slots.Running);
        Metrics.AddGauge("metareasons_requests_waiting", "Requests that wait for a slot.", () => slots.Waiting);
        Routes =
        [
            SparqlRoute.Route,
            GraphStoreRoute.Route,
            .. AuthZenRoutes.All(options),
            .. StatusRoutes.All(store, Metrics, report),
        ];
    }

    public EndpointMetrics Metrics { get; } = new();

    public IReadOnlyList<Route> Routes { get; }

    public async Task Handle(Request request)
    {
        var (time, start) = (DateTimeOffset.UtcNow, Stopwatch.GetTimestamp());
        using var exchange = new Exchange(request, Routes.FirstOrDefault(route => route.Serves(request.Path)));
        Response response;
        try
        {
            response = await Answer(exchange);
        }
        catch (Exception failure)
        {
            response = Explain(failure, request);
        }

        var record = new RequestRecord(
            time,
            request.Client,
            exchange.User,
            exchange.Route?.Allows(request.Method) == true || request.Method == "OPTIONS" ? request.Method : "other",
            exchange.Route?.Path,
            request.Aborted.IsCancellationRequested && response.Status >= HttpStatusCode.BadRequest
                ? ClientLeft
                : (int)response.Status,
            Stopwatch.GetElapsedTime(start).TotalMilliseconds,
            response.Body.Length,
            response.Rows,
            response.Cause
        );
        Metrics.Add(record);
        log?.Add(record);
        if (request["X-Request-ID"] is { Length: <= 200 } id && !id.AsSpan().ContainsAnyExceptInRange(' ', '~'))
            response = response.With("X-Request-ID", id);
        await request.Send(origins.Share(request, response));
    }

    /// <summary>Returns once no request is at work in the store. Cancel them first.</summary>
    public void EndWork()
    {
        slots.Dispose();
        logins.Dispose();
    }

    public void Dispose()
    {
        auditor?.Dispose();
        log?.Dispose();
    }

    private async ValueTask<Response> Answer(Exchange exchange)
    {
        var request = exchange.Request;
        stop.ThrowIfCancellationRequested();
        if (request.Query.Length > Request.LargestHead)
            throw new HttpException(
                HttpStatusCode.RequestHeaderFieldsTooLarge,
                $"The address is longer than {Request.LargestHead} bytes. Send a long query by POST."
            );
        if (!options.IsEncrypted)
            WebOrigins.RequireLoopbackHost(request);
        var route = exchange.Route
            ?? throw new HttpException(
                HttpStatusCode.NotFound,
                $"Nothing is served here. Send queries to {SparqlRoute.Path}."
            );
        if (origins.Preflight(request, route.Methods) is { } preflight)
            return preflight;
        if (!route.Allows(request.Method))
            throw new HttpException(
                HttpStatusCode.MethodNotAllowed,
                $"The method is not served. Use {route.Methods}.",
                ("Allow", route.Methods)
            );
        if (request.Length > options.MaxRequestSize)
            throw HttpException.TooLarge(options.MaxRequestSize);
        return route is Route.ForUsers guarded
            ? await AnswerUser(exchange, guarded)
            : ((Route.Open)route).Answer(request);
    }

    private async ValueTask<Response> AnswerUser(Exchange exchange, Route.ForUsers route)
    {
        var request = exchange.Request;
        var user = await logins.LogIn(request);
        var name = exchange.User = user.User;
        exchange.Keep(requestBytes.Hold(name, request.Length ?? options.MaxRequestSize));
        var body = await request.ReadBody();

        using var visit = pacer.Enter(name);
        using var withdrawn = CancellationTokenSource.CreateLinkedTokenSource(stop, request.Aborted);
        Task<Response> RunAs(Connection who) =>
            slots.Run(
                name,
                () => Run(route, new Call(request, body, who, options, visit.Pace, stop), who, exchange),
                withdrawn.Token
            );
        try
        {
            return await RunAs(user);
        }
        catch (MrException failure) when (failure.Id == ErrorId.MrAuthenticationFailed)
        {
            // The login was judged on an earlier state, and the same password or name may hold in the latest.
            exchange.User = null;
            user = await logins.LogIn(request);
            exchange.User = user.User;
            return await RunAs(user);
        }
    }

    private Response Run(Route.ForUsers route, Call call, Connection user, Exchange exchange)
    {
        auditor?.RequireRoom();
        long? rows = null;
        try
        {
            var response = route.Answer(call);
            exchange.Keep(responseBytes.Hold(user.User, response.Body.Length));
            rows = response.Rows;
            return response;
        }
        finally
        {
            if (
                auditor is not null
                && call.Asked is var (question, dataset)
                && (rows is not null || user.SeemsLoggedIn)
            )
                user.Reads.Add(question, dataset, rows);
        }
    }

    private Response Explain(Exception failure, Request request)
    {
        var explained = failure switch
        {
            HttpException rejection => rejection.Response,
            OperationCanceledException => Response.Text(
                HttpStatusCode.ServiceUnavailable,
                "The endpoint is stopping, and the request changed nothing. Try again later."
            ),
            MrException { Id: ErrorId.MrAuthenticationFailed } => Authenticator.Challenge(request) with
            {
                Cause = failure.Message,
            },
            MrException error => ErrorResponses.Explain(error, store.Path),
            OutOfMemoryException shortage => ErrorResponses.Explain(MemoryUse.Explain(shortage), store.Path),
            _ => null,
        };
        if (explained is null || (failure is MrException fault && ErrorResponses.IsOfStore(fault)))
            report(failure);
        if (explained is not null)
            return explained;
        const string Text = "The request failed in the store. An administrator finds the cause with Get-MrEndpoint.";
        return Response.Text(HttpStatusCode.InternalServerError, Text) with
        {
            Cause = failure is MrException known ? $"{known.Id}" : failure.GetType().Name,
        };
    }

    /// <summary>What is known of a request so far, and what it holds until its answer has been sent.</summary>
    private sealed class Exchange(Request request, Route? route) : IDisposable
    {
        private readonly List<IDisposable?> held = [];

        public Request Request => request;

        public Route? Route => route;

        public string? User { get; set; }

        public void Keep(IDisposable? holding) => held.Add(holding);

        public void Dispose() => held.ForEach(holding => holding?.Dispose());
    }
}
