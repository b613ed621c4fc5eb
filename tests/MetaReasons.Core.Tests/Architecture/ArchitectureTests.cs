using System.Reflection;
using System.Text.RegularExpressions;
using MetaReasons.Authorization.Views;
using MetaReasons.Engine.Ontology;
using MetaReasons.State.Caching;

namespace MetaReasons.Core.Tests.Architecture;

public sealed class ArchitectureTests
{
    private static readonly string[] Floors = [.. Design.Floors.SelectMany(level => level)];
    private static readonly Mono.Cecil.TypeDefinition[] Types = [.. Floors.SelectMany(CompiledCode.TypesIn)];
    private static readonly List<Use> Uses = CompiledCode.Uses(Types);

    [Fact]
    public void Every_project_is_a_floor_and_every_namespace_follows_its_folder()
    {
        var source = Path.GetDirectoryName(CompiledCode.SourceOf("Model"))!;
        Assert.Equal(Floors.Select(CompiledCode.SourceOf).Order(), Directory.GetDirectories(source).Order());
        Assert.Equal(Floors.Order(), Uses.Select(use => use.By.Floor).Distinct().Order());
        None(
            from floor in Floors
            from file in Directory.GetFiles(CompiledCode.SourceOf(floor), "*.cs", SearchOption.AllDirectories)
            where !File.ReadLines(file).Contains($"namespace {CompiledCode.NamespaceFor(CompiledCode.FolderOf(file))};")
            where !file.EndsWith("ModuleLoadContext.cs", StringComparison.Ordinal)
            select file
        );
    }

    [Fact]
    public void A_floor_uses_only_those_below_it() => None(Breaches.OfFloors(Uses));

    [Fact]
    public void Folders_form_no_cycle() => None(Breaches.OfFolderOrder(Uses));

    [Fact]
    public void Only_the_listed_features_are_privileged() => None(Breaches.OfPrivilege(Uses));

    [Fact]
    public void Only_the_listed_features_handle_what_their_user_may_not_see()
    {
        static IEnumerable<string> Users(Func<Use, bool> counts) =>
            Uses.Where(use => use.By.Floor is "Features" or "Server" or "PowerShell" && counts(use))
                .Where(use => !Design.Privileged.Keys.Any(path => Breaches.IsIn(use.By, path)))
                .Select(use => use.By.Name)
                .Distinct()
                .Order();

        Assert.Equal(Design.ClosureUsers, Users(use => use.Member == "ClosureWithDenied"));
        Assert.Equal(Design.BatchUsers, Users(use => use.Of.Name is "TransferPacker" or "TransferBatch" or "Parcel"));
    }

    [Fact]
    public void Features_use_each_other_only_as_listed() => None(Breaches.OfFeatureList(Uses));

    [Fact]
    public void Each_package_is_used_in_its_one_place() => None(Breaches.OfPackages(Uses));

    [Fact]
    public void No_editor_calls_a_guard() => None(Breaches.OfGuards(Uses));

    [Fact]
    public void The_lists_hold_nothing_that_is_not_in_use()
    {
        var pairs = Design.FeatureUses.SelectMany(feature => feature.Value, (feature, used) => (feature.Key, used));
        None(pairs.Except(Breaches.FeaturePairs(Uses)).Select(pair => $"{pair}"));
        None(
            Design.Privileged.Keys.Where(path => !Breaches.PrivilegedUses(Uses).Any(use => Breaches.IsIn(use.By, path)))
        );
        None(Design.Packages.Keys.Except(Uses.Select(use => Breaches.PackageOf(use.Of))).OfType<string>());
        None(Design.RawTypes.Except(Types.Select(type => type.Name)));
    }

    [Theory]
    [InlineData(typeof(UserView))]
    [InlineData(typeof(Update))]
    public void Only_the_privileged_member_leads_to_raw_statements(Type start)
    {
        IEnumerable<string> Raw(Func<MemberInfo, bool> isFollowed) =>
            Breaches
                .Reachable(start, type => HandedOut(type, isFollowed))
                .Where(IsOurs)
                .Select(type => type.Name)
                .Intersect(Design.RawTypes);

        None(Raw(member => member.Name != "get_Privileged"));
        Assert.Contains("Snapshot", Raw(_ => true));
    }

    [Fact]
    public void There_is_one_path_to_a_commit()
    {
        string[] UsersOf(string type, params string[] members) =>
            [
                .. Uses.Where(use => use.Of.Name == type && members.Contains(use.Member) && use.By != use.Of)
                    .Select(use => use.By.Name)
                    .Distinct()
                    .Order(),
            ];

        // The store itself commits only update 0, and the audit trail only refusals.
        Assert.Equal(["AuditTrail", "Transaction"], UsersOf("IStoreBackend", "Commit"));
        Assert.Equal(["Store", "WriteSession"], UsersOf("Transaction", "Commit", "CommitRewrite"));
        Assert.Equal(["SecurityClassRefresher", "WriteCall"], UsersOf("WriteSession", "Commit"));
    }

    [Fact]
    public void Cache_keys_compare_by_value()
    {
        var keys = new[] { typeof(UserView), typeof(DerivedCache) }
            .SelectMany(type => type.Assembly.GetTypes())
            .Where(type =>
                type.BaseType is { IsGenericType: true } parent
                && parent.GetGenericTypeDefinition() == typeof(CacheKey<>)
            )
            .ToList();
        Assert.NotEmpty(keys);
        Assert.All(keys, key => Assert.True(ComparesByValue(key), key.Name));
        Assert.False(
            ComparesByValue(typeof((int, int[])))
                || ComparesByValue(typeof(System.Collections.Immutable.ImmutableArray<int>))
        );
    }

    [Fact]
    public void Cmdlets_and_the_endpoint_reach_data_only_through_a_connection()
    {
        var hosts = Uses.Where(use => use.By.Floor is "PowerShell" or "Server").ToList();
        Assert.Equal(
            ["PowerShell", "Server"],
            hosts.Where(use => use.Of.Name == "Connection").Select(use => use.By.Floor).Distinct().Order()
        );
        Assert.Equal(
            ["MemoryUse", "ProgressMonitor"],
            hosts.Where(use => use.Of.Floor is "Engine" or "Storage").Select(use => use.Of.Name).Distinct().Order()
        );
        Assert.DoesNotContain(hosts, use =>
            use.Of.Name is "Stores" or "Actor" or "Login" or "VisibleStatements" or "Catalog"
        );
    }

    [Fact]
    public void Materializing_knows_nothing_of_proofs()
    {
        var users = Uses.Where(use => Breaches.IsIn(use.Of, "Engine/Proofs")).Select(use => $"{use.By}").ToList();
        Assert.NotEmpty(users);
        None(users.Where(user => Regex.IsMatch(user, "^(Engine/(Rules|Graphs)|State|Storage)/")));
    }

    [Fact]
    public void Only_the_model_and_the_cmdlets_are_public()
    {
        var visible = Types.Where(type => type.IsPublic).Select(CompiledCode.UnitOf).ToList();
        Assert.Equal(["Model", "PowerShell"], visible.Select(unit => unit.Floor).Distinct().Order());
        None(
            visible
                .Where(unit => unit.Floor == "PowerShell" && !unit.Name.EndsWith("Command", StringComparison.Ordinal))
                .Select(unit => unit.Name)
        );
    }

    private static void None(IEnumerable<string> breaches)
    {
        var text = string.Join('\n', breaches);
        Assert.True(text == "", text);
    }

    private static bool IsOurs(Type type) =>
        type.Namespace?.StartsWith("MetaReasons", StringComparison.Ordinal) == true;

    /// <summary>The types that code elsewhere can get out of a value of this type.</summary>
    private static Type[] HandedOut(Type type, Func<MemberInfo, bool> isFollowed)
    {
        Type[] parts =
        [
            .. type.GenericTypeArguments,
            .. type.HasElementType ? [type.GetElementType()!] : Type.EmptyTypes,
        ];
        if (!IsOurs(type) || type.IsGenericParameter)
            return parts;

        const BindingFlags Instance = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;
        var methods = type.GetMethods(Instance).Where(method => !method.IsPrivate && isFollowed(method)).ToList();
        var outward = methods
            .SelectMany(method => method.GetParameters(), (_, parameter) => parameter.ParameterType)
            .Where(parameter => parameter.IsByRef || parameter.IsAssignableTo(typeof(Delegate)));
        var fields = type.GetFields(Instance).Where(field => !field.IsPrivate).Select(field => field.FieldType);
        return [.. parts, .. methods.Select(method => method.ReturnType), .. outward, .. fields];
    }

    private static bool ComparesByValue(Type type)
    {
        if (type.IsPrimitive || type.IsEnum || type == typeof(string) || type == typeof(Restriction))
            return true;
        if (type.IsGenericType && type.GetGenericTypeDefinition() == typeof(Items<>))
            return ComparesByValue(type.GenericTypeArguments[0]);
        var isRecord = type.GetMethod("<Clone>$") is not null;
        var fields = type.GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic);
        return (isRecord || type.IsValueType) && fields.All(field => ComparesByValue(field.FieldType));
    }
}
