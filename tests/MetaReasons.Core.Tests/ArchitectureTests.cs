using System.Text.RegularExpressions;
using ArchUnitNET.Domain;
using ArchUnitNET.Loader;

namespace MetaReasons.Core.Tests;

public sealed class ArchitectureTests
{
    private static readonly string[] Layers = ["MetaReasons.Model", "MetaReasons.Engine", "MetaReasons.Core", "MetaReasons.PowerShell"];

    // Read as files, since the cmdlets' assembly loads only inside PowerShell.
    private static readonly IType[] Types =
    [
        .. Layers.Aggregate(new ArchLoader(), (loader, layer) => loader.LoadFilteredDirectory(AppContext.BaseDirectory, layer + ".dll")).Build().Types,
    ];

    [Fact]
    public void References_point_one_way()
    {
        Assert.Equal(Layers.Order(), Types.Select(LayerOf).Distinct().Order());
        Assert.Empty(
            from type in Types
            from used in Uses(type)
            where Array.IndexOf(Layers, LayerOf(used)) > Array.IndexOf(Layers, LayerOf(type))
            select $"{type} uses {used}");
        AssertOnly(@"^MetaReasons\.PowerShell\.", uses: @"^System\.Management\.Automation\.");
    }

    [Fact]
    public void Only_storage_knows_sqlite() => AssertOnly(@"^MetaReasons\.Core\.Storage\.", uses: @"^(Microsoft\.Data\.Sqlite|SQLitePCL)\.");

    [Fact]
    public void Only_formats_and_sparql_know_dotnetrdf() =>
        Assert.All(UsersOf(@"^VDS\."), user => Assert.Matches(@"^MetaReasons\.Core\.(Formats|Sparql)\.", user));

    [Fact]
    public void Cmdlets_and_the_endpoint_reach_data_only_through_a_connection()
    {
        const string Outside = @"^MetaReasons\.(PowerShell|Core\.Serving)\.";
        const string Behind = @"^MetaReasons\.(Core\.(Storage|State)\.|Core\.Security\.(Access|Actor|Identity|Sight)$|Engine\.(?!Work))";
        Assert.Contains(UsersOf(@"^MetaReasons\.Core\.Connection$"), user => Regex.IsMatch(user, Outside));
        Assert.NotEmpty(UsersOf(Behind));
        Assert.All(UsersOf(Behind), user => Assert.DoesNotMatch(Outside, user));
    }

    [Fact]
    public void Materializing_knows_nothing_of_proofs()
    {
        var users = UsersOf(@"^MetaReasons\.Engine\.Proofs\.");
        Assert.NotEmpty(users);
        Assert.All(users, user => Assert.DoesNotMatch(@"^MetaReasons\.(Engine\.(Rules|Graphs)|Core\.(State|Storage))\.", user));
    }

    [Fact]
    public void Only_the_model_and_the_cmdlets_are_public() => Assert.Empty(
        from type in Types
        where type is { Visibility: ArchUnitNET.Domain.Visibility.Public, IsNested: false }
        where LayerOf(type) != Layers[0] && !(LayerOf(type) == Layers[^1] && type.Name.EndsWith("Command", StringComparison.Ordinal))
        select type.FullName);

    private static void AssertOnly(string allowed, string uses)
    {
        Assert.NotEmpty(UsersOf(uses));
        Assert.All(UsersOf(uses), user => Assert.Matches(allowed, user));
    }

    // A generic parameter has no assembly.
    private static string LayerOf(IType type) => type.Assembly?.Name.Split(',')[0] ?? "";

    private static IEnumerable<IType> Uses(IType type) => type.Dependencies.Select(dependency => dependency.Target).Distinct();

    private static string[] UsersOf(string pattern) =>
        [.. Types.Where(type => Uses(type).Any(used => Regex.IsMatch(used.FullName, pattern))).Select(type => type.FullName)];
}
