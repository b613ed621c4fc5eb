using MetaReasons.Authorization.Views;
using MetaReasons.Features.Csv;
using MetaReasons.State.Input;

namespace MetaReasons.Features.Tables;

/// <summary>The columns of a table, whatever their case, checked against those that the caller has named.</summary>
internal sealed class TableColumns
{
    /// <summary>As a key, it is the subject itself and no property.</summary>
    public const string IriColumn = "Iri";

    private readonly OrderedDictionary<string, TableColumn> byName = new(StringComparer.OrdinalIgnoreCase);

    public TableColumns(IReadOnlyList<TableRow> rows, TableInput input, UserView view, string space)
    {
        var known = new KnownProperties(view, input.Dataset);
        var types = new Dictionary<string, object>(input.Types, byName.Comparer);

        foreach (var headers in rows.Select(row => row.Headers).Distinct())
        {
            if (
                headers
                    .Where(name => name.Length > 0)
                    .CountBy(name => name, byName.Comparer)
                    .FirstOrDefault(each => each.Value > 1)
                    .Key is
                { } twice
            )
                throw Errors.Invalid($"Two columns are named '{twice}'. Rename one of them.");
            foreach (var name in headers.Where(name => name.Length > 0 && !byName.ContainsKey(name)))
            {
                // What Get-MrResource gave goes back to the properties that it came from.
                var origin = input.Key is [IriColumn] ? known.Named(name) : null;
                var iri = origin?.Iri ?? known.Spelling(Names.IriIn(space, Names.Checked(name, "column")));
                byName[name] = new TableColumn(name, Term.Iri(iri))
                {
                    IsLink = origin?.Example?.Kind is TermKind.Iri or TermKind.Blank,
                };
                if (origin?.Example is { Datatype: { } datatype and not Term.XsdString, Language: null })
                    types.TryAdd(name, $"<{datatype}>");
            }
        }

        if (input is { Mode: not ImportMode.Add, Force: false })
            known.RequireNoRenaming([
                .. byName.Values.Where(column => input.Key is not [IriColumn] || column.Name != IriColumn),
            ]);

        Key = [.. input.Key.Select(name => Named(name, "-Key"))];
        foreach (var name in input.Links)
            Named(name, "-Link").IsLink = true;
        foreach (var (name, type) in types)
        {
            var column = Named(name, "-Type");
            if (column.IsLink)
                throw Errors.Invalid(
                    $"The column '{column.Name}' holds keys, which have no type. Leave it out of -Type or -Link."
                );
            var texts = rows.SelectMany(row => TableRow.ValuesOf(column.In(row)))
                .OfType<string>()
                .Select(text => text.Trim());
            column.Type = new ColumnType(column.Name, type, input, view.Catalog, texts);
        }
    }

    public IReadOnlyList<TableColumn> Key { get; }

    public IEnumerable<TableColumn> All => byName.Values;

    public TableColumn this[string name] => byName[name];

    private TableColumn Named(string name, string parameter)
    {
        if (byName.TryGetValue(name.Trim(), out var column))
            return column;
        var first = byName.Keys.FirstOrDefault() ?? "";
        var advice =
            NearMiss.Of(name, byName.Keys) is { } near ? $"Did you mean '{near}'?"
            : first.AsSpan().ContainsAny(";\t|")
                ? $"'{first}' was read as one column, since the file has another delimiter. Give the file to -Path."
            : $"The columns are {Errors.List(byName.Keys)}. "
                + "If a title stands above the header, give the file to -Path.";
        throw Errors.Invalid($"{parameter} names '{name}', and the table has no such column. {advice}");
    }
}

internal sealed record TableColumn(string Name, Term Property)
{
    public bool IsLink { get; set; }

    public ColumnType? Type { get; set; }

    /// <summary>How many of its cells were kept as text.</summary>
    public int Texts { get; set; }

    /// <summary>How many of those look like numbers, and like dates.</summary>
    public (int Numbers, int Dates) Lookalikes { get; set; }

    public object? In(TableRow row)
    {
        for (var i = 0; i < row.Headers.Count; i++)
        {
            if (row.Headers[i].Equals(Name, StringComparison.OrdinalIgnoreCase))
                return row.Cells[i];
        }
        return null;
    }
}
