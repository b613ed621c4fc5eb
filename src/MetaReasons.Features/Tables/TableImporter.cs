using MetaReasons.Authorization.Views;
using MetaReasons.Engine.Terms;
using MetaReasons.Features.Csv;
using MetaReasons.Features.Data;
using MetaReasons.State.Input;
using MetaReasons.Syntax.Formats.Documents;
using MetaReasons.Syntax.Formats.Lexical;
using MetaReasons.Syntax.Sparql.Values;

namespace MetaReasons.Features.Tables;

/// <summary>Turns each row of a table into a subject, and each of its cells into a statement.</summary>
internal sealed class TableImporter
{
    private readonly Update update;
    private readonly TableInput input;
    private readonly IReadOnlyList<TableRow> rows;
    private readonly string space;
    private readonly TableColumns columns;
    private readonly Term? type;
    private readonly DocumentBuilder document = new();
    private readonly Dictionary<Term, TableRow> seen = [];

    public TableImporter(Update update, TableInput input, IReadOnlyList<TableRow> rows)
    {
        (this.update, this.input, this.rows) = (update, input, rows);
        var catalog = update.Catalog;
        space = input.Namespace is not { } given
            ? catalog.Namespace
            : catalog.Prefixes.Find(given.Trim().TrimEnd(':'))?.Namespace ?? PrefixEditor.CheckedNamespace(given);
        columns = new TableColumns(rows, input, update.View, space);
        type = input.Class is null ? null : Term.Iri(new TermReader(catalog).Iri(input.Class));
    }

    /// <summary>Reads every row, and returns an error for each that cannot be taken.</summary>
    public List<MrException> Read()
    {
        List<MrException> errors = [];
        foreach (var row in rows)
        {
            update.Monitor.ThrowIfCancelled();
            try
            {
                var subject = SubjectOf(row);
                var statements = StatementsOf(row).ToList();
                foreach (var (property, value) in statements)
                    document.Add(
                        document.Terms.Intern(subject),
                        document.Terms.Intern(property),
                        document.Terms.Intern(value)
                    );
            }
            catch (MrException error)
            {
                errors.Add(new MrException(error.Id, $"{row.Place}: {error.Message}", error));
            }
        }
        WarnOfLookalikes();
        return errors;
    }

    /// <summary>Puts the rows that were read into the dataset.</summary>
    public ImportResult Apply()
    {
        var target = new ImportInput(input.Dataset) { Name = input.Dataset, Mode = input.Mode };
        var result = update.Imports.Apply([new ImportFile(target, document.Build(update.Monitor))]).Single();
        var before = result.Asserted - result.Added + result.Removed;
        if (input is { Mode: ImportMode.Update, Force: false } && result.Asserted < before / 2)
            update.Monitor.Warn(
                $"'{result.Name}' shrinks from {before:N0} statements to {result.Asserted:N0}. "
                    + "If the table was cut short, Get-MrUpdate finds this change and Restore-MrVersion undoes it."
            );
        return result;
    }

    private Term SubjectOf(TableRow row)
    {
        string Part(TableColumn column) =>
            TableRow.ValuesOf(column.In(row)).ToList() is [var only]
                ? TextOf(only)
                : throw Errors.Invalid(
                    $"The key '{column.Name}' is empty, or a list. Give it one value, or remove the row."
                );

        var key = string.Join('-', columns.Key.Select(Part));
        var isTotal =
            key.TrimEnd(':').ToUpperInvariant() is "TOTAL" or "TOTALS" or "GRAND TOTAL" or "SUM" or "SUMME" or "GESAMT";
        if (isTotal && ReferenceEquals(row, rows[^1]) && row.Cells.Any(TableRow.IsEmpty))
            throw Errors.Invalid($"The last row, '{key}', looks like a total and not like data. Remove it.");
        var subject = Resource(key);
        if (!seen.TryAdd(subject, row) && !seen[subject].Cells.SequenceEqual(row.Cells))
            throw Errors.Invalid(
                $"The key '{key}' is that of {seen[subject].Place.ToLowerInvariant()} too. "
                    + "Give -Key the columns that tell the rows apart."
            );
        return subject;
    }

    private IEnumerable<(Term Property, Term Value)> StatementsOf(TableRow row)
    {
        if (type is not null)
            yield return (Term.Iri(Rdf.Namespace + "type"), type);
        foreach (var (header, cell) in row.Headers.Zip(row.Cells))
        {
            foreach (var value in TableRow.ValuesOf(cell))
            {
                if (header.Length == 0)
                    throw Errors.Invalid(
                        $"'{value}' stands in a column without a header. Name the column, or remove it."
                    );
                var column = columns[header];
                if (!(columns.Key is [var key] && key == column && header == TableColumns.IriColumn))
                    yield return (column.Property, ValueOf(column, value is string text ? text.Trim() : value));
            }
        }
    }

    private Term ValueOf(TableColumn column, object value)
    {
        try
        {
            if (value is string text && text.Contains('\uFFFD'))
                throw new FormatException(
                    "holds a character that was not decoded. Read the file with the right -Encoding."
                );
            if (column.IsLink)
                return value as Term ?? Resource(TextOf(value));
            if (column.Type is { } datatype)
                return datatype.Literal(value);
            if (value is string plain)
                NoteText(column, plain);
            return LiteralValues.FromClr(value);
        }
        catch (FormatException cause)
        {
            throw Errors.Invalid($"'{value}' in the column '{column.Name}' {cause.Message}");
        }
        catch (MrException cause)
        {
            throw Errors.Invalid($"The column '{column.Name}' cannot be read. {cause.Message}");
        }
    }

    /// <summary>A key that is a full IRI, as Get-MrResource gives it, stands for itself.</summary>
    private Term Resource(string key)
    {
        if (columns.Key is [{ Name: TableColumns.IriColumn }] && key.Contains(':'))
            return new TermReader(update.Catalog).Resource(
                key.StartsWith("_:", StringComparison.Ordinal) ? key : $"<{key}>"
            );
        var isIri = key.Split(':', 2) is [var scheme, _] && PrefixMap.IsScheme(scheme) && Iris.IsValid(key);
        var iri = isIri ? key : Names.IriIn(space, key);
        return Iris.IsValid(iri) && !key.Contains('\uFFFD')
            ? Term.Iri(iri)
            : throw Errors.Invalid($"The key '{key}' cannot be part of an IRI. Check the file's -Encoding.");
    }

    private static string TextOf(object value) => LiteralValues.FromClr(value).Value.Trim();

    private static void NoteText(TableColumn column, string text)
    {
        var (numbers, dates) = column.Lookalikes;
        column.Texts++;
        if (DateCells.Resembles(text))
            column.Lookalikes = (numbers, dates + 1);
        else if (NumberCells.Resembles(text))
            column.Lookalikes = (numbers + 1, dates);
    }

    /// <summary>A rule that compares text with a number fails, so such a column is worth a word.</summary>
    private void WarnOfLookalikes()
    {
        foreach (var column in columns.All.Except(columns.Key).Where(column => column.Texts > 0))
        {
            var (numbers, dates) = column.Lookalikes;
            if (Math.Max(numbers, dates) < 0.9 * column.Texts)
                continue;
            var (kind, datatype) = numbers > dates ? ("numbers", "xsd:decimal") : ("dates", "xsd:date");
            update.Monitor.Warn(
                $"The column '{column.Name}' looks like {kind}, and is kept as text, which does not compare as "
                    + $"{kind} do. "
                    + $"Give -Type @{{ '{column.Name}' = '{datatype}' }}, or 'xsd:string' if text is meant."
            );
        }
    }
}
