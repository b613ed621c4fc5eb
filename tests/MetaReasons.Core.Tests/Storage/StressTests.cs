using MetaReasons.Stress;
using MetaReasons.TestKit;

namespace MetaReasons.Core.Tests.Storage;

public sealed class StressTests
{
    [Fact]
    public void A_killed_writer_loses_no_acknowledged_update_and_leaves_none_half_done() =>
        Assert.StartsWith("8 kills", Killer.Run(rounds: 8));

    [Fact]
    public void A_killed_migration_leaves_a_whole_store_in_one_format_or_the_other() =>
        Assert.StartsWith("3 kills", MigrationKiller.Run(Fixture("format-1"), rounds: 3));

    [Fact]
    public void A_flipped_bit_is_reported_or_changes_no_answer() =>
        Assert.StartsWith("300 flipped", BitFlipper.Run(Fixture("format-2"), flips: 300));

    [Fact]
    public void Four_writers_and_eight_readers_lose_nothing_and_see_only_whole_updates() =>
        Assert.StartsWith("4 writers made 48 updates", Crowd.Run(steps: 12));

    private static string Fixture(string name) =>
        Path.Combine(SharedData.Checkout, $"tests/Compatibility/{name}/store.mrdb");
}
