using MetaReasons.Stress;

namespace MetaReasons.Core.Tests.Storage;

public sealed class StressTests
{
    [Fact]
    public void A_killed_writer_loses_no_acknowledged_update_and_leaves_none_half_done() =>
        Assert.StartsWith("6 kills", Killer.Run(rounds: 6));

    [Fact]
    public void Four_writers_and_eight_readers_lose_nothing_and_see_only_whole_updates() =>
        Assert.StartsWith("4 writers made 48 updates", Crowd.Run(steps: 12));
}
