using System.Globalization;
using MetaReasons.Engine.Datatypes;
using MetaReasons.Engine.Terms;
using MetaReasons.State.Entries;
using MetaReasons.State.Input;
using MetaReasons.Syntax.Sparql.Values;

namespace MetaReasons.Features.Tables;

/// <summary>The datatype that -Type gives a column. It turns the column's cells into literals of that type.</summary>
internal sealed class ColumnType
{
    private readonly CultureInfo? culture;
    private readonly char? decimalMark;
    private readonly TermTable scratch = new();

    /// <param name="cells">The column's text, which may show that it has decimal points.</param>
    public ColumnType(string column, object type, TableInput input, Catalog catalog, IEnumerable<string> cells)
    {
        Iri = IriOf(column, type, catalog);
        culture = input.Culture;
        if (culture is not null)
            decimalMark = culture.NumberFormat.NumberDecimalSeparator[0];
        else if (
            !cells.Any(cell => cell.Contains(','))
            && (input.HasDecimalPoints || cells.Any(NumberCells.ShowsDecimalPoint))
        )
            decimalMark = '.';
    }

    public string Iri { get; }

    private string Name => Iri.StartsWith(Xsd.Namespace, StringComparison.Ordinal) ? Iri[Xsd.Namespace.Length..] : "";

    /// <exception cref="FormatException">With the cause and the remedy, worded to follow the cell.</exception>
    public Term Literal(object cell)
    {
        var literal = Term.Literal(LexicalForm(cell), Iri);
        if (LiteralValue.Of(scratch, scratch.Intern(literal)).Space == ValueSpace.IllTyped)
            throw new FormatException($"is no xsd:{Name}. Correct it, or give the column another -Type.");
        return literal;
    }

    private string LexicalForm(object cell)
    {
        var text = cell is Uri uri ? uri.OriginalString : LiteralValues.FromClr(cell).Value;
        switch (Name)
        {
            case "boolean":
                return (Truth.Of(text) ?? throw new FormatException($"is no Boolean. {Truth.Remedy}"))
                    ? "true"
                    : "false";
            case "date" or "dateTime" or "dateTimeStamp":
                return TimeForm(cell is DateTime or DateTimeOffset ? cell : DateCells.Read(text, culture));
            case "time":
                return
                    TimeOnly.TryParse(text, culture ?? CultureInfo.InvariantCulture, out var time)
                    && !text.AsSpan().ContainsAny("Z+-/")
                    ? LiteralValues.FromClr(time).Value
                    : throw new FormatException("is no time of day. Write it as 18:30:00.");
            case "double" or "float":
                return cell is string && text is not ("INF" or "-INF" or "NaN")
                    ? NumberCells.Read(text, decimalMark)
                    : text;
            case "decimal":
                return ExactNumber(cell, text);
            case "long" or "int" or "short" or "byte" or "integer":
            case var name
                when name.EndsWith("Integer", StringComparison.Ordinal)
                    || name.StartsWith("unsigned", StringComparison.Ordinal):
                return
                    ExactNumber(cell, text).Split('.') is [var whole, var fraction]
                    && fraction.All(digit => digit == '0')
                    ? whole
                    : ExactNumber(cell, text);
            default:
                return text;
        }
    }

    private string ExactNumber(object cell, string text)
    {
        if (cell is double or float)
            return decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var exact)
                ? exact.ToString(CultureInfo.InvariantCulture)
                : text;
        var digits = cell is string ? NumberCells.Read(text, decimalMark) : text;
        return digits.AsSpan().ContainsAny('e', 'E')
            ? throw new FormatException(
                "has an exponent, so a spreadsheet may have dropped digits. Save the column with all of them."
            )
            : digits;
    }

    private string TimeForm(object time)
    {
        var form = LiteralValues.FromClr(time).Value;
        if (Name != "date")
            return form;
        var timeOfDay = time is DateTimeOffset offset ? offset.TimeOfDay : ((DateTime)time).TimeOfDay;
        return timeOfDay == TimeSpan.Zero
            ? form[.."2027-03-31".Length]
            : throw new FormatException(
                "has a time of day, which a date would lose. Give the column the -Type xsd:dateTime."
            );
    }

    private static string IriOf(string column, object type, Catalog catalog)
    {
        var name = type is Type clr ? clr.Name : $"{type}".Trim();
        var word = name.ToUpperInvariant() switch
        {
            "INT" or "INT16" or "INT32" or "INT64" or "LONG" or "BIGINTEGER" => "integer",
            "BOOL" => "boolean",
            "SINGLE" => "float",
            "DATEONLY" => "date",
            "DATETIMEOFFSET" => "dateTime",
            "TIMEONLY" => "time",
            "URI" => "anyURI",
            _ => name,
        };
        var iri = name.Contains(':') ? new TermReader(catalog).Iri(name) : Xsd.Namespace + word;
        if (!iri.StartsWith(Xsd.Namespace, StringComparison.Ordinal) && iri != Term.LangString)
            return iri;

        var known = Vocabulary
            .Iris()
            .OfType<string>()
            .Where(each => each.StartsWith(Xsd.Namespace, StringComparison.Ordinal))
            .Union(
                "date time duration dayTimeDuration yearMonthDuration gYear gYearMonth gMonth gMonthDay gDay"
                    .Split(' ')
                    .Select(each => Xsd.Namespace + each)
            );
        return known.FirstOrDefault(each => each.Equals(iri, StringComparison.OrdinalIgnoreCase))
            ?? throw Errors.Invalid(
                $"'{name}' is no datatype for the column '{column}'. "
                    + "Give one such as xsd:decimal, xsd:integer, xsd:date or xsd:string."
            );
    }
}
