using MetaReasons.Engine.Memory;

namespace MetaReasons.Engine.Tests.Memory;

/// <summary>What needs no small heap. The rest is in tests/Pester/Memory.Tests.ps1.</summary>
public class MemoryTests
{
    [Theory]
    [InlineData(300, 300, 1000)]
    [InlineData(700, 300, 600)]
    [InlineData(990, 10, 250)]
    [InlineData(0, 10, 1000)]
    public void Other_processes_take_up_to_three_quarters(long load, long own, long left) =>
        Assert.Equal(left, ProcessMemory.LeftByOthers(total: 1000, load, own));

    [Fact]
    public void A_failed_allocation_is_blamed_on_the_innermost_work()
    {
        static byte[] Allocate() => new byte[int.MaxValue];
        var failure = Assert.ThrowsAny<OutOfMemoryException>(() =>
            MemoryUse.Query.Run(() => MemoryUse.Reasoning.Run(Allocate))
        );
        var error = MemoryUse.Explain(failure);
        Assert.Equal(ErrorId.MrLimitExceeded, error.Id);
        Assert.StartsWith("Reasoning needs more memory", error.Message);
    }
}
