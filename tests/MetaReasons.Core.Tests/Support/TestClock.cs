namespace MetaReasons.Core.Tests.Support;

/// <summary>The clock of a store, which runs as the real one does and can be put forward.</summary>
internal sealed class TestClock : TimeProvider
{
    public TimeSpan Ahead { get; set; }

    public override DateTimeOffset GetUtcNow() => base.GetUtcNow() + Ahead;
}
