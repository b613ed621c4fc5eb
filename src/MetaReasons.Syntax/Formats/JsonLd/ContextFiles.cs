using System.Text.Json;
using MetaReasons.Syntax.Formats.Lexical;
using MetaReasons.Syntax.Formats.Streams;

namespace MetaReasons.Syntax.Formats.JsonLd;

/// <summary>Finds the contexts that a document names, in files. Nothing is ever fetched.</summary>
/// <param name="map">For an address, the full path of the file that stands in for it.</param>
internal sealed class ContextFiles(IReadOnlyDictionary<string, string>? map) : IDisposable
{
    private const int MostUses = 10_000;

    private readonly Dictionary<(string Path, string? Address), JsonInput> loaded = [];
    private readonly Dictionary<(JsonLdContext, JsonInput, bool), JsonLdContext> applied = [];
    private readonly Stack<JsonInput> open = [];
    private int uses;

    /// <summary>The file that a string in a context names.</summary>
    public JsonInput Find(JsonInput from, JsonElement reference)
    {
        var text = reference.GetString()!;
        var address = from.Address is null ? text : Iris.Resolve(from.Address, text);
        var path = Mapped(address)
            ?? Mapped(text)
            ?? Beside(from.Path, text)
            ?? throw new MrException(
                ErrorId.MrUnsupported,
                $"Line {from.LineOf(reference)} of {from.File ?? "the text"} names the remote context {text}, "
                    + "and these are "
                    + $"never fetched. Save it to a file, and give -ContextMap @{{ '{text}' = './context.jsonld' }}."
            );
        return Load(path, address);
    }

    /// <summary>The file for an address; null if the map has none. A slash at the end makes no difference.</summary>
    public string? Mapped(string address) =>
        map?.GetValueOrDefault(address)
        ?? map?.GetValueOrDefault(address.EndsWith('/') ? address[..^1] : address + "/");

    /// <summary>The path of a relative reference, if that is in the folder of the file that has it or below.</summary>
    private static string? Beside(string? file, string reference)
    {
        if (file is null || Iris.IsAbsolute(reference) || reference.StartsWith('/') || reference.Contains('\0'))
            return null;
        var folder = Path.GetDirectoryName(file)!;
        var relative = Uri.UnescapeDataString(reference);
        if (relative.Contains('\0') || Path.IsPathRooted(relative))
            return null;
        var path = Path.GetFullPath(relative, folder);
        return Path.GetRelativePath(folder, path).Split(Path.DirectorySeparatorChar)[0] == ".." ? null : path;
    }

    public JsonInput Load(string path, string? address)
    {
        if (loaded.TryGetValue((path, address), out var known))
            return known;
        try
        {
            FileErrors.CheckPath(path);
            using var file = InputFile.Open(path);
            using var utf8 = TextDecoding.ToUtf8(file, path, given: null);
            var text = new TextWindow(utf8, path, () => { });
            text.Advance();
            return loaded[(path, address)] = new JsonInput(text)
            {
                Address = address,
                Path = path,
                Contexts = this,
            };
        }
        catch (Exception cause) when (FileErrors.Covers(cause))
        {
            throw FileErrors.Explain(cause, path, "read");
        }
    }

    /// <summary>Applies a file's context, once for each context that it is applied to.</summary>
    public JsonLdContext Apply(JsonInput file, JsonLdContext outer, bool mayOverride, Func<JsonLdContext> apply)
    {
        if (applied.TryGetValue((outer, file, mayOverride), out var known))
            return known;
        if (open.Contains(file) || open.Count > 32)
            throw file.Error(file.Root, "This context includes itself. Remove the reference.");
        if (open.Count > 0 && ++uses > MostUses)
            throw new MrException(
                ErrorId.MrLimitExceeded,
                $"Contexts include others more than {MostUses:N0} times. Merge them."
            );
        open.Push(file);
        try
        {
            return applied[(outer, file, mayOverride)] = apply();
        }
        finally
        {
            open.Pop();
        }
    }

    public static JsonElement ContextOf(JsonInput file) =>
        file.Root.ValueKind == JsonValueKind.Object && file.Root.TryGetProperty("@context", out var context)
            ? context
            : throw file.Error(file.Root, "A context's file must be an object with the key @context.");

    public void Dispose()
    {
        foreach (var input in loaded.Values)
            input.Dispose();
    }
}
