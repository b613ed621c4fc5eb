using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Management.Automation;
using System.Net;
using System.Security;
using System.Text;
using MetaReasons.Features.Administration;
using MetaReasons.State.Input;
using MetaReasons.State.Snapshots;

namespace MetaReasons.PowerShell.Binding;

/// <summary>Turns parameter values into what Core takes. Null stays null.</summary>
internal static class Arguments
{
    public static NameFilter[]? Filters(string[]? names) => names is null ? null : Array.ConvertAll(names, Filter);

    public static TermInput? Term(object? value) =>
        CellValue.Unwrap(value) switch
        {
            null => (TermInput?)null,
            string text => text,
            Term term => term,
            Uri uri => $"<{uri.OriginalString}>",
            _ when Revived.TermOf(value) is { } copy => copy,
            _ when PSObject.AsPSObject(value).Properties["Iri"]?.Value is string iri => $"<{iri}>",
            var other => throw Errors.Invalid(
                $"A {other.GetType().Name} is not a term. "
                    + "Give one IRI, prefix:name or bare word; a value goes in -Literal."
            ),
        };

    [return: NotNullIfNotNull(nameof(value))]
    public static Moment? Moment(object? value) =>
        CellValue.Unwrap(value) switch
        {
            null => null,
            VersionInfo version => new(version.Name),
            UpdateInfo update => new(update.Id),
            PSObject copy when Revived.Was(copy, typeof(VersionInfo)) => new(copy.ToString()),
            PSObject copy when Revived.Was(copy, typeof(UpdateInfo)) => new(
                copy.Properties[nameof(UpdateInfo.Id)].Value
            ),
            var other => new(other),
        };

    public static TimeInput? Time(object? value, string parameter) =>
        CellValue.Unwrap(value) is { } given ? TimeInput.Read(given, parameter) : null;

    public static GrantInput Grant(object? startsAt, object? expiresAt, string? description)
    {
        var start = Time(startsAt, "StartsAt");
        if (start == TimeInput.Never)
            throw Errors.Invalid(
                "A grant that never starts gives nothing. Give a time, such as (Get-Date), or revoke it."
            );
        return new GrantInput(start, Time(expiresAt, "ExpiresAt"), description);
    }

    public static StatementInput Statement(Statement piped) =>
        new()
        {
            Subject = piped.Subject,
            Predicate = piped.Predicate,
            Object = piped.Object,
        };

    public static TermInput[]? Terms(object?[]? values)
    {
        if (values is null)
            return null;
        return Array.ConvertAll(values, value =>
            Term(value) ?? throw Errors.Invalid("A list of terms holds $null. Remove it.")
        );
    }

    public static Dictionary<string, object> Values(IDictionary? table)
    {
        Dictionary<string, object> values = [];
        if (table is null)
            return values;
        foreach (var key in table.Keys)
        {
            if (CellValue.Unwrap(table[key]) is not { } value)
                throw Errors.Invalid($"The value of '{key}' is $null. Give it a value, or leave it out.");
            values.Add($"{key}", value);
        }

        return values;
    }

    public static string? Secret(SecureString? value) =>
        value is null ? null : new NetworkCredential("", value).Password;

    /// <summary>A <see cref="Duration"/>, or zero for none.</summary>
    public static TimeSpan? Period(object? value) => $"{value}" is "0" or "00:00:00" ? TimeSpan.Zero : Duration(value);

    /// <summary>Reads a length of time. A number is seconds, where PowerShell would take it for ticks.</summary>
    public static TimeSpan? Duration(object? value)
    {
        if (value is null)
            return null;
        var text = Convert.ToString(value, CultureInfo.InvariantCulture);
        var span = ParseDuration(text);
        if (span <= TimeSpan.Zero)
            throw Errors.Invalid(
                $"'{text}' is not a length of time. Give a positive number of seconds, or a TimeSpan."
            );
        return span;
    }

    /// <summary>A length of time in which a number is days.</summary>
    public static TimeSpan? Days(object? value)
    {
        var text = Convert.ToString(value, CultureInfo.InvariantCulture)!.TrimEnd('d', 'D');
        if (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var days) && days > 0)
            return TimeSpan.FromDays(Math.Min(days, 1_000_000));
        if (value is null)
            return null;
        return TimeSpan.TryParse(text, CultureInfo.InvariantCulture, out var span) && span > TimeSpan.Zero
            ? span
            : throw Errors.Invalid(
                $"'{value}' is not a length of time. Give a positive number of days, or a TimeSpan."
            );
    }

    /// <summary>Takes what PowerShell's own -Encoding takes: an encoding, its name or its code page.</summary>
    public static Encoding? TextEncoding(object? value)
    {
        if (value is null or Encoding)
            return (Encoding?)value;
        try
        {
            return $"{value}".ToLowerInvariant() switch
            {
                "utf8" or "utf8bom" or "utf8nobom" => Encoding.UTF8,
                "utf32" => Encoding.UTF32,
                "bigendianunicode" => Encoding.BigEndianUnicode,
                "ansi" => Encoding.GetEncoding(CultureInfo.CurrentCulture.TextInfo.ANSICodePage),
                "oem" => Encoding.GetEncoding(CultureInfo.CurrentCulture.TextInfo.OEMCodePage),
                var name when int.TryParse(name, out var page) => Encoding.GetEncoding(page),
                var name => Encoding.GetEncoding(name),
            };
        }
        catch (Exception cause) when (cause is ArgumentException or NotSupportedException)
        {
            throw Errors.Invalid(
                $"'{value}' is not an encoding. Give a name such as windows-1252, or a code page's number."
            );
        }
    }

    private static NameFilter Filter(string name)
    {
        if (!WildcardPattern.ContainsWildcardCharacters(name))
            return name;
        return new NameFilter(
            name,
            new WildcardPattern(name, WildcardOptions.IgnoreCase | WildcardOptions.CultureInvariant).IsMatch
        );
    }

    /// <summary>Returns zero for text that is no length of time.</summary>
    private static TimeSpan ParseDuration(string? text)
    {
        if (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var seconds))
            return seconds > 0 ? TimeSpan.FromSeconds(Math.Min(seconds, int.MaxValue)) : TimeSpan.Zero;
        return TimeSpan.TryParse(text, CultureInfo.InvariantCulture, out var span) ? span : TimeSpan.Zero;
    }
}
