namespace MetaReasons.Core.Tests.Architecture;

/// <summary>Finds the uses that go against the <see cref="Design"/>.</summary>
internal static class Breaches
{
    public static bool IsIn(Unit unit, string path) => $"{unit}/".StartsWith(path + "/", StringComparison.Ordinal);

    public static IEnumerable<string> OfFloors(IEnumerable<Use> uses)
    {
        static int Level(Unit unit) => Array.FindIndex(Design.Floors, level => level.Contains(unit.Floor));
        return Describe(uses.Where(use => use.Of.Floor != use.By.Floor && Level(use.Of) >= Level(use.By)));
    }

    /// <summary>Each use of one folder by another that lies on a cycle. A subfolder is a folder of its own.</summary>
    public static IEnumerable<string> OfFolderOrder(IEnumerable<Use> uses)
    {
        var between = uses.Where(use => use.Of.Folder != "" && use.Of.Folder != use.By.Folder).ToList();
        var next = between
            .Select(use => (From: use.By.Folder, To: use.Of.Folder))
            .Distinct()
            .ToLookup(link => link.From, link => link.To);
        var reach = next.ToDictionary(links => links.Key, links => Reachable(links.Key, folder => next[folder]));
        return Describe(between.Where(use => reach.GetValueOrDefault(use.Of.Folder)?.Contains(use.By.Folder) == true));
    }

    public static IEnumerable<Use> PrivilegedUses(IEnumerable<Use> uses) =>
        uses.Where(use =>
            use.By.Floor is "Features" or "Server" or "PowerShell"
            && use.Of.Floor is "State" or "Authorization"
            && Design.RawTypes.Contains(use.Of.Name)
        );

    public static IEnumerable<string> OfPrivilege(IEnumerable<Use> uses) =>
        Describe(PrivilegedUses(uses).Where(use => !Design.Privileged.Keys.Any(path => IsIn(use.By, path))));

    /// <summary>Each pair of features of which the first uses the second.</summary>
    public static IEnumerable<(string By, string Of)> FeaturePairs(IEnumerable<Use> uses) =>
        uses.Where(use => use.By.Floor == "Features" && use.Of.Floor == "Features")
            .Select(use => (By: use.By.Folder.Split('/')[1], Of: use.Of.Folder.Split('/')[1]))
            .Where(pair => pair.By != pair.Of && pair.Of != "Shared")
            .Distinct();

    public static IEnumerable<string> OfFeatureList(IEnumerable<Use> uses) =>
        from pair in FeaturePairs(uses)
        where !Design.FeatureUses.GetValueOrDefault(pair.By, []).Contains(pair.Of)
        select $"{pair.By} uses {pair.Of}";

    public static string? PackageOf(Unit unit) =>
        Design.Packages.Keys.FirstOrDefault(name => unit.Assembly.StartsWith(name, StringComparison.Ordinal));

    public static IEnumerable<string> OfPackages(IEnumerable<Use> uses) =>
        Describe(
            uses.Where(use =>
                PackageOf(use.Of) is { } package
                    ? !IsIn(use.By, Design.Packages[package])
                    : use.Of.Assembly.Split('.')[0] is not ("System" or "MetaReasons")
            )
        );

    /// <summary>The review's trials and findings ask the guards what they would say.</summary>
    public static IEnumerable<string> OfGuards(IEnumerable<Use> uses) =>
        Describe(
            uses.Where(use =>
                use.Of.Floor == "Authorization"
                && use.Of.Name.EndsWith("Guard", StringComparison.Ordinal)
                && use.By.Floor != "Authorization"
                && !IsIn(use.By, "Features/Review")
            )
        );

    public static HashSet<T> Reachable<T>(T start, Func<T, IEnumerable<T>> next)
    {
        HashSet<T> reached = [];
        for (var waiting = new Queue<T>([start]); waiting.TryDequeue(out var current); )
        {
            foreach (var found in next(current).Where(reached.Add))
                waiting.Enqueue(found);
        }

        return reached;
    }

    private static IEnumerable<string> Describe(IEnumerable<Use> uses) =>
        uses.Select(use => $"{use.By} uses {(use.Of.Folder == "" ? use.Of.Assembly : use.Of)}")
            .Distinct()
            .Order(StringComparer.Ordinal);
}
