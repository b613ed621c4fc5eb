using System.Text.RegularExpressions;
using MetaReasons.Authorization.Views;
using MetaReasons.State.Entries;
using MetaReasons.Syntax.Formats.Lexical;

namespace MetaReasons.Features.Data;

/// <summary>Changes prefixes. Rules keep full IRIs, so nothing here changes who can see what.</summary>
internal sealed partial class PrefixEditor(Update update)
{
    public const string DefaultNamespace = "urn:metareasons:local#";

    public static Catalog AddBuiltIn(Catalog empty, string? ownNamespace)
    {
        var own = KeyValuePair.Create("", CheckedNamespace(ownNamespace ?? DefaultNamespace));
        var catalog = empty;
        foreach (var (name, space) in BuiltInNames.Prefixes.Prepend(own))
            catalog = catalog.Put(new PrefixEntry(space) { Id = catalog.NextId, Name = name });
        return catalog;
    }

    /// <summary>A prefix's name, which may have been typed with its colon.</summary>
    public static string NameOf(string typed) => typed.Trim() is [.. var name, ':'] ? name : typed.Trim();

    /// <summary>Defines a prefix, or gives it another namespace.</summary>
    public PrefixInfo Set(string name, string space)
    {
        var catalog = update.CatalogForAdmin;
        name = NameOf(name);
        space = CheckedNamespace(space);
        var old = catalog.Prefixes.Find(name);
        if (old?.Namespace != space)
        {
            RefuseFixed(name);
            if (!IsUsable(name))
                throw Errors.Invalid(
                    $"'{name}' cannot be a prefix. Start it with a letter, go on with letters, digits, "
                        + "_ and -, and avoid the name of an IRI scheme."
                );
            update.Catalog = catalog.Put(new PrefixEntry(space) { Id = old?.Id ?? catalog.NextId, Name = name });
        }
        return new PrefixInfo(name, space);
    }

    public void Remove(string name)
    {
        var prefix = update.CatalogForAdmin.Prefixes.Get(NameOf(name));
        RefuseFixed(prefix.Name);
        update.Catalog = update.Catalog.Remove(prefix);
    }

    /// <summary>
    /// Adds a file's prefixes and changes none. Only an administrator's files count: anyone else could choose what a
    /// name in tomorrow's Deny rule will mean.
    /// </summary>
    public void Adopt(IEnumerable<KeyValuePair<string, string>> prefixes)
    {
        foreach (var (name, space) in prefixes)
        {
            if (!update.Actor.IsAdmin || !IsUsable(name) || !IsNamespace(space))
                continue;
            if (update.Catalog.Prefixes.Find(name) is not { } old)
                Set(name, space);
            else if (old.Namespace != space)
                update.Monitor.Warn(
                    $"An imported file uses the prefix '{name}' for <{space}>, "
                        + $"but in this store it stays <{old.Namespace}>. "
                        + "Give the file's namespace another prefix with Set-MrPrefix."
                );
        }
    }

    private static void RefuseFixed(string name)
    {
        if (name.Length == 0 || BuiltInNames.Prefixes.ContainsKey(name))
            throw Errors.Invalid(
                $"The prefix '{name}:' is part of the store and cannot be changed or removed. Choose another name."
            );
    }

    private static bool IsUsable(string name) => PrefixName().IsMatch(name) && !PrefixMap.IsScheme(name);

    private static bool IsNamespace(string iri) => Iris.IsValid(iri) && Iris.IsAbsolute(iri);

    public static string CheckedNamespace(string typed)
    {
        var trimmed = typed.Trim();
        var iri = trimmed is ['<', .. var inner, '>'] ? inner : trimmed;
        if (!IsNamespace(iri))
            throw Errors.Invalid(
                $"The namespace '{typed}' is not a full IRI. Give one such as https://example.org/hr#."
            );
        return iri;
    }

    [GeneratedRegex(@"\A\p{L}([\w.-]*[\w-])?\z")]
    private static partial Regex PrefixName();
}
