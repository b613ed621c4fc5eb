namespace MetaReasons.Server.Http;

/// <summary>Bounds the memory of answers that slow clients have yet to take. Small answers always pass.</summary>
internal sealed class ResponseBudget(long capacity)
{
    private const int SmallBytes = 1 << 16;

    private long held;

    public void Deliver(Response response, Action<Response> send)
    {
        var size = response.Body.Length > SmallBytes ? response.Body.Length : 0;
        try
        {
            if (Interlocked.Add(ref held, size) > capacity && size > 0)
                response = HttpException.Busy().Response;
            send(response);
        }
        finally
        {
            Interlocked.Add(ref held, -size);
        }
    }
}
