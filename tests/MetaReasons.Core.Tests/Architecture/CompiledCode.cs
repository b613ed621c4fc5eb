using System.Text.RegularExpressions;
using MetaReasons.TestKit;
using Mono.Cecil;

namespace MetaReasons.Core.Tests.Architecture;

/// <summary>A type, named by its folder below src, such as Authorization/Reading/Access.</summary>
internal sealed record Unit(string Assembly, string Folder, string Name)
{
    public string Floor => Folder.Split('/')[0];

    public override string ToString() => $"{Folder}/{Name}";
}

/// <param name="Member">The method or field that is used, if any.</param>
internal sealed record Use(Unit By, Unit Of, string? Member);

/// <summary>
/// Reads who uses what from compiled assemblies. Lambdas, iterators and extension blocks count for the type that they
/// are written in. Constants are copied by the compiler, so their use is not seen.
/// </summary>
internal static class CompiledCode
{
    private const string Prefix = "MetaReasons.";

    /// <summary>
    /// The folders of the types in the two projects whose namespaces scripts see, and which are not the folders.
    /// </summary>
    private static readonly Dictionary<(string Assembly, string Name), string> FoldersFromSource = (
        from floor in (string[])["Model", "PowerShell"]
        from file in Directory.GetFiles(SourceOf(floor), "*.cs", SearchOption.AllDirectories)
        from match in Regex.Matches(
            File.ReadAllText(file),
            @"^(?:public|internal) (?:[a-z]+ )+(\w+)",
            RegexOptions.Multiline
        )
        select ((Prefix + floor, match.Groups[1].Value), FolderOf(file))
    )
        .Distinct()
        .ToDictionary();

    /// <summary>
    /// The model has one namespace. Cmdlets have that of their group, since it is part of their error ids.
    /// </summary>
    public static string NamespaceFor(string folder) =>
        folder.Split('/') switch
        {
            ["Model", ..] => "MetaReasons",
            ["PowerShell", var group, ..] => $"{Prefix}PowerShell.{group}",
            var parts => Prefix + string.Join('.', parts),
        };

    public static string SourceOf(string floor) => Path.Combine(SharedData.Checkout, "src", Prefix + floor);

    public static string FolderOf(string file) =>
        Path.GetRelativePath(Path.Combine(SharedData.Checkout, "src"), Path.GetDirectoryName(file)!)[Prefix.Length..]
            .Replace('\\', '/');

    /// <summary>
    /// The types that were written by hand. They are read as files, since the cmdlets load only in PowerShell.
    /// </summary>
    public static IEnumerable<TypeDefinition> TypesIn(string assembly) =>
        ModuleDefinition
            .ReadModule(
                Path.Combine(AppContext.BaseDirectory, $"{Prefix}{assembly}.dll"),
                new ReaderParameters { InMemory = true }
            )
            .Types.Where(type => type.Namespace.StartsWith("MetaReasons", StringComparison.Ordinal));

    public static List<Use> Uses(IEnumerable<TypeDefinition> types) =>
        [
            .. (
                from type in types
                let user = UnitOf(type)
                from reference in References(type)
                from used in Parts(reference)
                select new Use(
                    user,
                    UnitOf(used),
                    used == reference.DeclaringType?.GetElementType() ? reference.Name : null
                )
            ).Distinct(),
        ];

    public static Unit UnitOf(TypeReference type)
    {
        while (type.DeclaringType is not null)
            type = type.DeclaringType;
        var assembly = type.Scope.Name.Replace(".dll", "");
        var name = type.Name.Split('`')[0];
        var folder =
            FoldersFromSource.TryGetValue((assembly, name), out var declared) ? declared
            : type.Namespace.StartsWith(Prefix, StringComparison.Ordinal)
                ? type.Namespace[Prefix.Length..].Replace('.', '/')
            : "";
        return new Unit(assembly, folder, name);
    }

    private static IEnumerable<MemberReference> References(TypeDefinition type) =>
        new MemberReference?[] { type.BaseType }
            .Concat(type.Interfaces.Select(each => each.InterfaceType))
            .Concat(type.Fields)
            .Concat(type.Methods)
            .Concat(type.Properties.SelectMany(property => property.CustomAttributes, (_, each) => each.AttributeType))
            .Concat(
                type.Methods.Where(method => method.HasBody)
                    .SelectMany(method => method.Body.Instructions, (_, each) => each.Operand as MemberReference)
            )
            .Concat(type.NestedTypes.SelectMany(References))
            .OfType<MemberReference>();

    /// <summary>The types that a reference names, type arguments and signatures included.</summary>
    private static IEnumerable<TypeReference> Parts(MemberReference reference) =>
        reference switch
        {
            GenericParameter or FunctionPointerType => [],
            GenericInstanceType generic => generic.GenericArguments.Append(generic.ElementType).SelectMany(Parts),
            TypeSpecification wrapped => Parts(wrapped.ElementType),
            TypeReference type => [type],
            FieldReference field => [.. Parts(field.DeclaringType), .. Parts(field.FieldType)],
            GenericInstanceMethod generic => generic
                .GenericArguments.SelectMany(Parts)
                .Concat(Parts(generic.ElementMethod)),
            MethodReference method => method
                .Parameters.Select(each => each.ParameterType)
                .Append(method.ReturnType)
                .Append(method.DeclaringType)
                .SelectMany(Parts),
            _ => [],
        };
}
