using System.Diagnostics;
using System.Net;
using MetaReasons.Authorization.Actors;
using MetaReasons.Authorization.Views;
using MetaReasons.Connections;
using MetaReasons.Engine;
using MetaReasons.Features.Queries;
using MetaReasons.Server.Http;
using MetaReasons.Server.Results;

namespace MetaReasons.Server.Routes;

/// <summary>A request of a user who has logged in. It is a route's only way to the store.</summary>
/// <param name="giveWay">Lets other users' requests go first.</param>
internal sealed class Call(
    Request request,
    ReadOnlyMemory<byte> body,
    Connection user,
    EndpointOptions options,
    Action giveWay,
    CancellationToken stop
)
{
    private readonly long start = Stopwatch.GetTimestamp();

    // Reasoning is shared with later requests, so a client that leaves does not cancel it.
    private readonly ProgressMonitor monitor = new(stop);

    public Request Request => request;

    public ReadOnlyMemory<byte> Body => body;

    public string User => user.User;

    public bool IsReadOnly => options.ReadOnly;

    public ProgressMonitor Monitor => monitor;

    /// <summary>What has been asked of the store, for the audit trail; null until it is read.</summary>
    public (string Question, string? Dataset)? Asked { get; private set; }

    /// <summary>The endpoint's address as the client knows it, without a slash at its end.</summary>
    public string Base => BaseOf(request, options);

    public static string BaseOf(Request request, EndpointOptions options) =>
        $"{(options.IsEncrypted ? "https" : "http")}://{request["Host"] ?? "localhost"}";

    /// <param name="question">What the audit trail is to say.</param>
    /// <param name="about">The one dataset that is asked about, if there is one.</param>
    public UserView Read(IReadOnlyList<string>? roles, string question, GraphName? about = null)
    {
        Asked = (question, about?.Dataset);
        var view = user.Read(new CallOptions(ActiveRoles: roles), monitor);
        if (options.AuditReads && about?.FindIn(view) is { } dataset)
            Asked = (question, dataset.Name);
        return view;
    }

    public void RequireAdmin(string what) => user.RequireAdmin(what);

    /// <summary>Throws unless the request may write at all.</summary>
    public void RequireWritable()
    {
        new WebOrigins(options.Origins).RequireTrusted(request);
        if (options.ReadOnly)
            throw new HttpException(
                HttpStatusCode.Forbidden,
                "This endpoint is read-only. Send updates to one that is not."
            );
    }

    /// <summary>Makes one update, and answers with its warnings.</summary>
    public Response Write(IReadOnlyList<string>? roles, Action<Update> change)
    {
        RequireWritable();
        user.Write(new CallOptions(ActiveRoles: roles), monitor, change);
        return monitor.TakeWarnings().ToList() is [_, ..] warnings
            ? Response.Text(HttpStatusCode.OK, string.Join('\n', warnings))
            : new Response(HttpStatusCode.NoContent);
    }

    public Response Answer(QueryResult result, Parameters given) =>
        ResultWriter.Write(result, ResultForm.From(request, given), options.MaxResultSize, monitor);

    /// <summary>A query under the endpoint's limits.</summary>
    public QueryInput Query(string text) =>
        new(text)
        {
            Timeout = options.Timeout,
            MemoryLimit = options.MemoryLimit,
            Pace = Pace,
        };

    /// <summary>An update holds the write lock, so it does not pause for others.</summary>
    public QueryInput Update(string text) => Query(text) with { Pace = request.Aborted.ThrowIfCancellationRequested };

    /// <summary>For a long job that is no query, to call between its steps.</summary>
    public void Step()
    {
        monitor.ThrowIfCancelled();
        Pace();
        if (Stopwatch.GetElapsedTime(start) > options.Timeout)
            throw new HttpException(
                HttpStatusCode.UnprocessableEntity,
                $"{ErrorId.MrLimitExceeded}: The request ran for more than {options.Timeout.TotalSeconds} s. "
                    + "Ask for less at once."
            );
    }

    private void Pace()
    {
        request.Aborted.ThrowIfCancellationRequested();
        giveWay();
    }
}
