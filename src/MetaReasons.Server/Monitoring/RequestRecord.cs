namespace MetaReasons.Server.Monitoring;

/// <summary>What is logged and counted of a request. It has no header, parameter or body, and so no secret.</summary>
/// <param name="Route">The route's path; null for a path that is not served.</param>
/// <param name="Status">499 if the client left before the answer.</param>
internal sealed record RequestRecord(
    DateTimeOffset Time,
    string Client,
    string? User,
    string Method,
    string? Route,
    int Status,
    double Milliseconds,
    long Bytes,
    long? Rows,
    string? Cause
);
