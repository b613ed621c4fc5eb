namespace MetaReasons.Server.Results;

/// <summary>Holds a result until it is complete, up to a size.</summary>
internal sealed class ResultBuffer(long limit) : MemoryStream
{
    public void RequireRoom(long bytes)
    {
        if (Length + bytes > limit)
            throw new MrException(
                ErrorId.MrLimitExceeded,
                $"The result is larger than {limit} bytes. Narrow the query, or page it with LIMIT and OFFSET."
            );
    }

    // In a derived class, MemoryStream sends spans through this too.
    public override void Write(byte[] buffer, int offset, int count)
    {
        RequireRoom(count);
        base.Write(buffer, offset, count);
    }
}
