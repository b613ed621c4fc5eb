using System.Collections;
using System.Globalization;
using System.Management.Automation;
using System.Security;
using MetaReasons.State.Input;

namespace MetaReasons.PowerShell.Binding;

/// <summary>
/// Reads one value of a record. It is stricter than PowerShell's conversions, for which "no" is true and "A" is Allow.
/// </summary>
internal static class CellValue
{
    private static readonly char[] Separators = [',', ';'];

    /// <summary>The value inside PowerShell's wrapper. Clixml keeps only the properties of a DateTimeOffset.</summary>
    public static object? Unwrap(object? value) =>
        value switch
        {
            PSObject { BaseObject: not PSCustomObject } wrapper => wrapper.BaseObject,
            PSObject copy
                when copy.TypeNames is ["Deserialized.System.DateTimeOffset", ..]
                    && (copy.Properties["Ticks"]?.Value, copy.Properties["Offset"]?.Value)
                        is (long ticks, TimeSpan offset) => new DateTimeOffset(ticks, offset),
            _ => value,
        };

    public static bool IsEmpty(object? value) =>
        Unwrap(value) switch
        {
            null or DBNull => true,
            string text => string.IsNullOrWhiteSpace(text),
            ICollection items => items.Count == 0,
            _ => false,
        };

    /// <exception cref="FormatException">With the remedy as its message.</exception>
    public static object Read(object value, Type type, bool splits)
    {
        value = Unwrap(value)!;
        type = Nullable.GetUnderlyingType(type) ?? type;
        if (type == typeof(string))
            return ReadText(value);
        if (type == typeof(string[]))
            return ReadItems(value, splits);
        if (type == typeof(object[]) && value is not object[])
            return value is string ? ReadItems(value, splits) : new[] { value };
        if (type == typeof(object))
            return value is string ? ReadText(value) : value;
        if (type.IsInstanceOfType(value))
            return value;
        if (type == typeof(bool))
            return ReadBoolean(value);
        if (type == typeof(SwitchParameter))
            return new SwitchParameter(ReadBoolean(value));
        if (type.IsEnum)
            return ReadEnum(NameOf(value, type), type);
        if (type.GetElementType() is { IsEnum: true } element)
            return ReadEnums(
                ReadItems(ItemsOf(value).Select(item => IsEmpty(item) ? "" : NameOf(Unwrap(item)!, element)), splits),
                element,
                type
            );
        if (type == typeof(SecureString))
            throw new FormatException("Give a SecureString, such as Read-Host -AsSecureString returns.");
        var trimmed = value is string text ? text.Trim() : value;
        if (!LanguagePrimitives.TryConvertTo(trimmed, type, CultureInfo.InvariantCulture, out var converted))
            throw new FormatException($"Give a {type.Name}.");
        return converted;
    }

    private static string ReadText(object value) =>
        value switch
        {
            string text when text.Contains('\uFFFD') => throw new FormatException(
                "Its file is not UTF-8: name the code page with Import-Csv -Encoding."
            ),
            string text => text.Trim(),
            Uri uri => uri.OriginalString,
            FileSystemInfo file => file.FullName,
            IEnumerable or PSObject or ScriptBlock => throw new FormatException("Give one piece of text."),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture)!.Trim(),
        };

    private static string[] ReadItems(object value, bool splits)
    {
        var texts = ItemsOf(value).Where(item => !IsEmpty(item)).Select(item => ReadText(Unwrap(item)!));
        if (!splits)
            return [.. texts];
        const StringSplitOptions Tidy = StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries;
        return [.. texts.SelectMany(text => text.Split(Separators, Tidy))];
    }

    private static IEnumerable<object?> ItemsOf(object value) =>
        value is IEnumerable many and not (string or IDictionary) ? many.Cast<object?>() : [value];

    /// <summary>
    /// JSON and Clixml carry an enum as an integer. The text "0" is no such thing, and stays what it is.
    /// </summary>
    private static string NameOf(object value, Type type) =>
        value is int or long ? $"{Enum.ToObject(type, value)}" : ReadText(value);

    private static bool ReadBoolean(object value) =>
        Truth.Of(ReadText(value)) ?? throw new FormatException(Truth.Remedy);

    private static object ReadEnum(string name, Type type)
    {
        var names = Enum.GetNames(type);
        if (!names.Contains(name, StringComparer.OrdinalIgnoreCase))
            throw new FormatException($"Choose from {string.Join(", ", names)}.");
        return Enum.Parse(type, name, ignoreCase: true);
    }

    private static object ReadEnums(string[] names, Type element, Type arrayType)
    {
        var values = Array.ConvertAll(names, name => ReadEnum(name, element));
        return LanguagePrimitives.ConvertTo(values, arrayType, CultureInfo.InvariantCulture);
    }
}
