using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Management.Automation;
using System.Net;
using System.Security;
using System.Text;
using MetaReasons.Core;
using MetaReasons.Core.Data;
using MetaReasons.Core.History;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Completion;

namespace MetaReasons.PowerShell.Binding;

/// <summary>Turns parameter values into what Core takes. Null stays null.</summary>
internal static class Arguments
{
    public static NameFilter[]? Filters(string[]? names) =>
        names is null
            ? null
            : Array.ConvertAll(names, name =>
                WildcardPattern.ContainsWildcardCharacters(name)
                    ? new NameFilter(name, new WildcardPattern(name, WildcardOptions.IgnoreCase).IsMatch)
                    : name
            );

    public static TermInput? Term(object? value) =>
        CellValue.Unwrap(value) switch
        {
            null => (TermInput?)null,
            string text => text,
            Term term => term,
            Uri uri => $"<{uri.OriginalString}>",
            _ when PSObject.AsPSObject(value).Properties["Iri"]?.Value is string iri => $"<{iri}>",
            var other => throw Errors.Invalid(
                $"A {other.GetType().Name} is not a term. Give one IRI, prefix:name or bare word; a value goes in -Literal."
            ),
        };

    [return: NotNullIfNotNull(nameof(value))]
    public static Moment? Moment(object? value) =>
        CellValue.Unwrap(value) switch
        {
            null => null,
            VersionInfo version => new(version.Name),
            UpdateInfo update => new(update.Id),
            var other => new(other),
        };

    public static StatementInput Statement(Statement piped) =>
        new()
        {
            Subject = piped.Subject,
            Predicate = piped.Predicate,
            Object = piped.Object,
        };

    public static TermInput[]? Terms(object?[]? values) =>
        values is null
            ? null
            : Array.ConvertAll(values, value =>
                Term(value) ?? throw Errors.Invalid("A list of terms holds $null. Remove it.")
            );

    public static Dictionary<string, object> Values(IDictionary? table) =>
        (table?.Keys.Cast<object>() ?? []).ToDictionary(
            key => $"{key}",
            key =>
                CellValue.Unwrap(table![key])
                ?? throw Errors.Invalid($"The value of '{key}' is $null. Give it a value, or leave it out.")
        );

    public static string? Secret(SecureString? value) =>
        value is null ? null : new NetworkCredential("", value).Password;

    /// <summary>A <see cref="Duration"/>, or zero for none.</summary>
    public static TimeSpan? Period(object? value) => $"{value}" is "0" or "00:00:00" ? TimeSpan.Zero : Duration(value);

    /// <summary>A number is seconds. PowerShell's own conversion would take it for ticks.</summary>
    public static TimeSpan? Duration(object? value)
    {
        if (value is null)
            return null;
        var text = Convert.ToString(value, CultureInfo.InvariantCulture);
        var span =
            double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var seconds)
                ? TimeSpan.FromSeconds(seconds > 0 ? Math.Min(seconds, int.MaxValue) : 0)
            : TimeSpan.TryParse(text, CultureInfo.InvariantCulture, out var parsed) ? parsed
            : TimeSpan.Zero;
        return span > TimeSpan.Zero
            ? span
            : throw Errors.Invalid(
                $"'{text}' is not a length of time. Give a positive number of seconds, or a TimeSpan."
            );
    }

    /// <summary>Takes what PowerShell's own -Encoding takes: an encoding, its name or its code page.</summary>
    public static Encoding? TextEncoding(object? value)
    {
        try
        {
            return value is null or Encoding
                ? (Encoding?)value
                : $"{value}".ToLowerInvariant() switch
                {
                    "utf8" or "utf8bom" or "utf8nobom" => Encoding.UTF8,
                    "utf32" => Encoding.UTF32,
                    "bigendianunicode" => Encoding.BigEndianUnicode,
                    "ansi" => Encoding.GetEncoding(CultureInfo.CurrentCulture.TextInfo.ANSICodePage),
                    "oem" => Encoding.GetEncoding(CultureInfo.CurrentCulture.TextInfo.OEMCodePage),
                    var name => int.TryParse(name, out var page)
                        ? Encoding.GetEncoding(page)
                        : Encoding.GetEncoding(name),
                };
        }
        catch (Exception cause) when (cause is ArgumentException or NotSupportedException)
        {
            throw Errors.Invalid(
                $"'{value}' is not an encoding. Give a name such as windows-1252, or a code page's number."
            );
        }
    }
}
