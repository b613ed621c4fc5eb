using Xunit;

namespace MetaReasons.TestKit;

/// <summary>
/// The public test suites and real data, found through MR_SHARED or in ../shared beside the checkout.
/// </summary>
internal static class SharedData
{
    public static string Checkout { get; } = FindCheckout();

    private static readonly string Root = Path.GetFullPath(
        Environment.GetEnvironmentVariable("MR_SHARED") is { Length: > 0 } folder ? folder : "../shared",
        Checkout
    );

    public static bool Exists => Directory.Exists(Path.Combine(Root, "data"));

    /// <summary>
    /// The full path of a file such as "data/lubm/univ-bench.owl". Skips the test when there is no shared folder.
    /// </summary>
    public static string PathOf(string relative)
    {
        Assert.SkipUnless(Exists, $"No test data in {Root}; set MR_SHARED.");
        return Path.Combine(Root, relative);
    }

    private static string FindCheckout()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "MetaReasons.PowerShell.sln")))
            folder = folder.Parent ?? throw new InvalidOperationException("The tests must run inside the checkout.");
        return folder.FullName;
    }
}
