using System.Diagnostics.CodeAnalysis;
using MetaReasons.Server.Http;

namespace MetaReasons.Server;

/// <summary>Lets a few jobs run at once, and turns away one that has waited too long.</summary>
[SuppressMessage("Design", "CA1001", Justification = "A semaphore holds no handle until its wait handle is asked for.")]
internal sealed class RequestSlots(int atOnce, TimeSpan patience, CancellationToken stop)
{
    private readonly SemaphoreSlim free = new(atOnce);

    public T Take<T>(Func<T> job)
    {
        // Unlike Wait, WaitAsync serves in order of arrival.
        if (!free.WaitAsync(patience, stop).GetAwaiter().GetResult())
            throw HttpException.Busy();
        try
        {
            return job();
        }
        finally
        {
            free.Release();
        }
    }
}
