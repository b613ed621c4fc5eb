// Runs a portable program as "dotnet <program.dll> <arguments>" does.
using System.Reflection;
using System.Runtime.InteropServices;
using System.Runtime.Loader;

var path = Path.GetFullPath(args[0]);
var resolver = new AssemblyDependencyResolver(path);
var context = AssemblyLoadContext.Default;
context.Resolving += (_, name) =>
    resolver.ResolveAssemblyToPath(name) is { } found ? context.LoadFromAssemblyPath(found) : null;
context.ResolvingUnmanagedDll += (_, name) =>
    resolver.ResolveUnmanagedDllToPath(name) is { } found ? NativeLibrary.Load(found) : 0;

var program = context.LoadFromAssemblyPath(path);
Assembly.SetEntryAssembly(program);
AppContext.SetData("APP_CONTEXT_BASE_DIRECTORY", Path.GetDirectoryName(path) + Path.DirectorySeparatorChar);
var result = program.EntryPoint!.Invoke(null, BindingFlags.DoNotWrapExceptions, null, [args[1..]], null);
return result is int exitCode ? exitCode : Environment.ExitCode;
