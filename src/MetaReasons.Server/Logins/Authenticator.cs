using System.Net;
using MetaReasons.Authorization.Actors;
using MetaReasons.Connections;
using MetaReasons.Server.Http;

namespace MetaReasons.Server.Logins;

/// <summary>Finds out who sent a request: by a password, a program's token, or single sign-on.</summary>
internal sealed class Authenticator(
    Connection store,
    EndpointOptions options,
    Action<Exception> report,
    CancellationToken stop
) : IDisposable
{
    private readonly SignOnTokens? signOn = options.SignOn is { } given
        ? new(given, TimeProvider.System, report)
        : null;
    private readonly BasicLogins passwords = new(store, options, stop);
    private readonly FailedLogins audited = new(options.MaxFailedLogins, TimeProvider.System);

    /// <summary>The answer to a request whose login has failed. It does not say why.</summary>
    public static Response Challenge(Request request)
    {
        var response = Response.Text(
            HttpStatusCode.Unauthorized,
            "The login is missing or wrong. Log in as a user of the store, by HTTP Basic or with a bearer token."
        );

        // A browser that is offered Basic asks for a password, which is no use to a page that has sent a token.
        return Split(request) is ("BEARER", _)
            ? response.With("WWW-Authenticate", "Bearer realm=\"MetaReasons\", error=\"invalid_token\"")
            : response
                .With("WWW-Authenticate", "Basic realm=\"MetaReasons\", charset=\"UTF-8\"")
                .With("WWW-Authenticate", "Bearer realm=\"MetaReasons\"");
    }

    /// <summary>
    /// The user as far as this process knows. Each call through the connection checks the login against the latest
    /// state.
    /// </summary>
    public async ValueTask<Connection> LogIn(Request request) =>
        Split(request) switch
        {
            ("BASIC", var encoded) => await passwords.LogIn(encoded, request.Client),
            ("BEARER", var text) when TokenText.IdOf(text) is { } id => By(
                new Proof.Token(id, TokenText.Hash(text)),
                request
            ),
            ("BEARER", var text) when signOn is not null => By(await signOn.Validate(text), request),
            ("BEARER", _) => throw Failed("The token is not from New-MrToken, and the endpoint has no -Authority."),
            _ => throw Failed("There is no login."),
        };

    public void Dispose()
    {
        passwords.Dispose();
        signOn?.Dispose();
    }

    private static (string Scheme, string Value)? Split(Request request) =>
        request["Authorization"]?.Split(' ', StringSplitOptions.RemoveEmptyEntries) is [var scheme, var value]
            ? (scheme.ToUpperInvariant(), value)
            : null;

    private static MrException Failed(string cause) => new(ErrorId.MrAuthenticationFailed, cause);

    private Connection By(Proof proof, Request request)
    {
        var client = store.From(request.Client);
        if (client.LogIn(proof) is { } user)
            return user;

        // A token fails fast, so a program in a loop would flood the audit trail.
        if (audited.Add(request.Client))
            client.RecordFailure(proof);
        throw Failed("The token stands for no enabled user.");
    }
}
