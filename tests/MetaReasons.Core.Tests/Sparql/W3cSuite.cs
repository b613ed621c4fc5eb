using MetaReasons.Core.Tests.W3c;

namespace MetaReasons.Core.Tests.Sparql;

internal static class W3cSuite
{
    /// <summary>
    /// Runs the tests of one type from the manifests that a suite includes. The excluded ones must still fail.
    /// </summary>
    public static void Check(
        string path,
        string type,
        int count,
        Dictionary<string, string> excluded,
        Action<Manifest, Term> run
    )
    {
        var suite = new Manifest(path);
        var tests = (
            from include in suite.List(suite.Value(null, Manifest.Mf + "include")!)
            let manifest = new Manifest(Manifest.PathOf(include))
            from entry in manifest.Entries
            where manifest.TypeOf(entry) == type
            select (Name: entry.Value.Split('#')[^1], Error: Record.Exception(() => run(manifest, entry)))
        ).ToList();
        var surprises = tests
            .Where(test => test.Error is null == excluded.ContainsKey(test.Name))
            .Select(test => $"{test.Name}: {test.Error?.Message ?? "passes now"}")
            .ToList();
        Assert.True(surprises.Count == 0, string.Join('\n', surprises));
        Assert.Equal(count, tests.Count);
    }
}
