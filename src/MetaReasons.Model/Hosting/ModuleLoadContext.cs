using System.Reflection;
using System.Runtime.InteropServices;
using System.Runtime.Loader;

namespace MetaReasons.Hosting;

/// <summary>
/// Holds the cmdlets and their dependencies apart from other modules', and finds native SQLite.
/// Only this assembly is shared with scripts. One context serves every runspace and every re-import.
/// </summary>
public sealed class ModuleLoadContext : AssemblyLoadContext
{
    private const string CmdletAssembly = "MetaReasons.PowerShell";
    private static readonly Assembly Model = typeof(ModuleLoadContext).Assembly;
    private static readonly Lazy<ModuleLoadContext> Instance = new(() => new ModuleLoadContext());

    private readonly AssemblyDependencyResolver resolver;
    private readonly string precompiled;

    private ModuleLoadContext()
        : base("MetaReasons")
    {
        var lib = LibraryFolder;
        resolver = new AssemblyDependencyResolver(Path.Combine(lib, CmdletAssembly + ".dll"));

        // ReadyToRun images load on one platform only, so they lie beside the portable assemblies and not in their
        // place.
        precompiled = Path.Combine(lib, "precompiled", RuntimeInformation.RuntimeIdentifier);

        // An install spares a build while this file is open. The runtime itself locks it on Windows only.
        _ = GCHandle.Alloc(File.OpenHandle(Model.Location));
    }

    /// <summary>Where the cmdlets and their dependencies lie.</summary>
    internal static string LibraryFolder => Path.Combine(Path.GetDirectoryName(Model.Location)!, "lib");

    /// <summary>Where the part of ASP.NET Core lies that PowerShell lacks. Each platform has its own.</summary>
    private static string KestrelFolder
    {
        get
        {
            var system =
                OperatingSystem.IsWindows() ? "win"
                : OperatingSystem.IsMacOS() ? "osx"
                : "linux";
            var processor = RuntimeInformation.ProcessArchitecture.ToString().ToLowerInvariant();
            return Path.Combine(LibraryFolder, "kestrel", $"{system}-{processor}");
        }
    }

    /// <summary>
    /// Throws if the module was built on another platform, and so has no ASP.NET Core for this one. Npgsql uses its
    /// logging.
    /// </summary>
    internal static void RequirePlatform(string purpose)
    {
        if (Instance.IsValueCreated && !Directory.Exists(KestrelFolder))
            throw new MrException(
                ErrorId.MrUnsupported,
                $"This copy of the module lacks what {purpose} needs on {Path.GetFileName(KestrelFolder)}. "
                    + "Install it from the package, or build it on this machine."
            );
    }

    /// <summary>The assembly that the module's loader script imports.</summary>
    public static Assembly LoadCmdlets() => Instance.Value.LoadFromAssemblyName(new AssemblyName(CmdletAssembly));

    protected override Assembly? Load(AssemblyName assemblyName)
    {
        if (assemblyName.Name == Model.GetName().Name)
            return Model;
        if (resolver.ResolveAssemblyToPath(assemblyName) is not { } portable)
        {
            var framework = Path.Combine(KestrelFolder, assemblyName.Name + ".dll");
            return File.Exists(framework) ? LoadFromAssemblyPath(framework) : null;
        }
        var faster = Path.Combine(precompiled, Path.GetFileName(portable));
        return LoadFromAssemblyPath(File.Exists(faster) ? faster : portable);
    }

    protected override nint LoadUnmanagedDll(string unmanagedDllName) =>
        resolver.ResolveUnmanagedDllToPath(unmanagedDllName) is { } path ? LoadUnmanagedDllFromPath(path) : 0;
}
