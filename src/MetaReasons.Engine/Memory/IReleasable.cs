namespace MetaReasons.Engine.Memory;

/// <summary>A cache that gives way when memory is short.</summary>
internal interface IReleasable
{
    /// <summary>Drops what can be worked out again. Any thread may call it, whatever locks that thread holds.</summary>
    void Release();
}
