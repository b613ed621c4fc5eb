using System.Collections;
using System.Globalization;
using System.Management.Automation;
using System.Text.Json.Nodes;
using MetaReasons.Syntax.Formats.JsonLd;

namespace MetaReasons.PowerShell.Binding;

/// <summary>Reads a parameter that takes JSON.</summary>
internal static class JsonArguments
{
    /// <param name="given">A table or an object, JSON text, a web address that stands for itself, or a file.</param>
    public static string JsonOf(this PSCmdlet cmdlet, object given) =>
        Unwrapped(given) switch
        {
            string text when text.TrimStart() is ['{' or '[', ..] => text,
            string address when address.Contains("://", StringComparison.Ordinal) => JsonValue
                .Create(address)
                .ToJsonString(),
            var path and (string or FileInfo) => JsonLdShape.TextOf(cmdlet.ExistingFile($"{path}")),
            var table => Node(table, depth: 0)!.ToJsonString(),
        };

    private static object? Unwrapped(object? value) =>
        value is PSObject { BaseObject: not PSCustomObject } wrapper ? wrapper.BaseObject : value;

    private static JsonNode? Node(object? value, int depth) =>
        Unwrapped(value) switch
        {
            _ when depth > 60 => throw Errors.Invalid(
                "The table is nested too deeply, or holds itself. Give a simpler one."
            ),
            null => null,
            string text => text,
            bool truth => truth,
            IDictionary table => Object(table.Keys.Cast<object>().Select(key => ($"{key}", table[key])), depth),
            PSObject record => Object(
                record.Properties.Select(property => (property.Name, (object?)property.Value)),
                depth
            ),
            IEnumerable items => new JsonArray([.. items.Cast<object?>().Select(item => Node(item, depth + 1))]),
            var number and (int or long or double or decimal) => Convert.ToDecimal(
                number,
                CultureInfo.InvariantCulture
            ),
            var other => $"{other}",
        };

    /// <summary>A hashtable has no order of its own, so the keys are sorted.</summary>
    private static JsonObject Object(IEnumerable<(string Name, object? Value)> members, int depth) =>
        new(
            members
                .OrderBy(member => member.Name, StringComparer.Ordinal)
                .Select(member => KeyValuePair.Create(member.Name, Node(member.Value, depth + 1)))
        );
}
