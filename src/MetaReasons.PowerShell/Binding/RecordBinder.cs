using System.Collections;
using System.Management.Automation;
using MetaReasons.Core;
using MetaReasons.Core.Data;
using MetaReasons.Engine;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Completion;

namespace MetaReasons.PowerShell.Binding;

/// <summary>
/// Sets a cmdlet's <see cref="ColumnAttribute"/> parameters from each piped record. PowerShell's own binding by
/// property name will not do: it leaves a cell that it cannot convert unbound in silence, and keeps a record that fails
/// to bind from the cmdlet.
/// </summary>
internal sealed class RecordBinder
{
    private readonly PSCmdlet cmdlet;
    private readonly ProgressMonitor monitor;
    private readonly bool refusesUnknownColumns;
    private readonly BoundParameter[] columns;
    private readonly Headers headers;
    private readonly bool[] onCommandLine;
    private readonly object?[] defaults;
    private readonly bool[] preferred;

    /// <summary>What the record last bound holds for each column; null where it has nothing.</summary>
    private object?[] cells = [];

    public RecordBinder(PSCmdlet cmdlet, ProgressMonitor monitor, bool refusesUnknownColumns)
    {
        this.cmdlet = cmdlet;
        this.monitor = monitor;
        this.refusesUnknownColumns = refusesUnknownColumns;
        columns = [.. BoundParameter.Of(cmdlet.GetType()).Where(slot => slot.Column is not null)];
        headers = new Headers(columns);
        onCommandLine = [.. columns.Select(column => cmdlet.MyInvocation.BoundParameters.ContainsKey(column.Name))];
        defaults = [.. columns.Select(column => column.Get(cmdlet))];
        preferred = new bool[columns.Length];
    }

    /// <summary>The first name in the record last bound, for error messages.</summary>
    public string? Label
    {
        get
        {
            for (var i = 0; i < cells.Length; i++)
            {
                if (columns[i].Column!.Key && !onCommandLine[i] && CellValue.Unwrap(cells[i]) is string name)
                    return name.Trim();
            }
            return null;
        }
    }

    public static bool HoldsPlainPassword(PSObject record) =>
        Fields(record)
            .Any(field =>
                field.Name.Contains("password", StringComparison.OrdinalIgnoreCase)
                && CellValue.Unwrap(field.Value) is not (null or "" or bool or System.Security.SecureString)
            );

    /// <param name="record">Null when the command line stands alone.</param>
    /// <returns>False for a record with nothing in it.</returns>
    public bool Bind(PSObject? record)
    {
        cells = new object?[columns.Length];
        Array.Clear(preferred);
        if (record is not null && !Collect(record))
            return false;
        SetParameters();
        return true;
    }

    public bool IsGiven(string parameter) =>
        Array.FindIndex(columns, column => column.Name == parameter) is var i
        && (onCommandLine[i] || cells[i] is not null);

    private void SetParameters()
    {
        for (var i = 0; i < columns.Length; i++)
        {
            if (onCommandLine[i])
                continue;
            if (cells[i] is null && columns[i].IsRequired)
                throw CommandLine.Missing(columns[i].Name);
            columns[i].Set(cmdlet, cells[i] is { } cell ? columns[i].Read(cell) : defaults[i]);
        }
    }

    private bool Collect(PSObject record)
    {
        var value = record.BaseObject;
        if (
            Array.FindIndex(columns, column => column.Column!.Of?.IsInstanceOfType(value) == true) is >= 0 and var owner
        )
            return Take(owner, value);
        if (value is not (string or ValueType or Term or Uri or FileSystemInfo))
            return CollectFields(record);
        return !CellValue.IsEmpty(value) && Take(FreeKey(), value);
    }

    private bool Take(int index, object value)
    {
        if (index < 0 || onCommandLine[index])
            throw Errors.Invalid(
                $"No parameter is left to take '{value}'. Pipe records with the columns {headers.Expected}."
            );
        cells[index] = value;
        return true;
    }

    private bool CollectFields(PSObject record)
    {
        var isOurOutput = record.BaseObject.GetType().Assembly == typeof(Term).Assembly;
        var account = Array.FindIndex(columns, column => column.Column!.IsAccountState);
        var isClosed = false;
        object? name = null;
        foreach (var field in Fields(record))
        {
            var match = headers[field.Name];
            if (match.Index >= 0)
                Offer(match, field.Value);
            else if (account >= 0 && AccountColumns.Has(match.PlainName))
                isClosed |=
                    !onCommandLine[account]
                    && AccountColumns.Closes(field.Name, match.PlainName, field.Value, IsDisabled(record));
            else if (
                refusesUnknownColumns
                && !isOurOutput
                && !(Headers.IsUnnamed(field.Name) && CellValue.IsEmpty(field.Value))
            )
                throw UnknownColumn(record, field.Name);
            else if (match.IsName)
                name = field.Value;
            else if (match.NearMiss is { } meant && !isOurOutput)
                monitor.Warn($"The column '{field.Name}' is ignored. Did you mean '{meant}'?");
        }

        if (isClosed)
            cells[account] = false;
        if (!CellValue.IsEmpty(name) && !preferred.Contains(true) && FreeKey() is >= 0 and var key)
            cells[key] = name;
        if (Array.Exists(cells, cell => cell is not null))
            return true;
        if (Fields(record).All(field => CellValue.IsEmpty(field.Value)))
            return false;

        // Going on with no value would turn a filter into "everything".
        throw HasKnownColumn(record)
            ? Errors.Invalid(
                $"The record has no value in any of the columns {headers.Expected}. Fill it in, or remove it."
            )
            : UnknownColumn(record, Fields(record).First().Name);
    }

    /// <summary>
    /// A way to tell if some column disables the account outright, so that its expiry does not matter.
    /// </summary>
    private Func<bool> IsDisabled(PSObject record) =>
        () =>
            Fields(record)
                .Any(field => AccountColumns.Disables(field.Name, headers[field.Name].PlainName, () => field.Value));

    private bool HasKnownColumn(PSObject record) =>
        Fields(record).Any(field => headers[field.Name] is { Index: >= 0 } or { IsName: true });

    private HeaderException UnknownColumn(PSObject record, string header) =>
        new(
            HasKnownColumn(record)
                ? $"'{header}' is not a column of this cmdlet. Remove it, or rename it to one of {headers.Expected}."
                : $"The header starts with '{header}' and names no known column. Remove any lines above the real header, which has some of {headers.Expected}."
        );

    private void Offer(Headers.Match match, object? cell)
    {
        var i = match.Index;
        if ((CellValue.IsEmpty(cell) && !Empties(columns[i], cell)) || (preferred[i] && !match.IsPreferred))
            return;
        if (cells[i] is not null && preferred[i] == match.IsPreferred && !Equals(cells[i], cell))
            throw new HeaderException($"Two columns give {columns[i].Name}. Keep one of them.");
        (cells[i], preferred[i]) = (cell, match.IsPreferred);
    }

    /// <summary>
    /// An empty list, unlike an empty cell, says something: it takes away what the column would otherwise leave in
    /// place.
    /// </summary>
    private bool Empties(BoundParameter column, object? cell)
    {
        if (
            CellValue.Unwrap(cell) is not ICollection { Count: 0 }
            || !cmdlet.MyInvocation.MyCommand.Name.StartsWith("Set-", StringComparison.Ordinal)
        )
            return false;
        if (column.Column!.EmptyWidens)
            monitor.Warn(
                $"An empty list in the column {column.Name} leaves it as it is, since none would mean all. To ask for all, give -{column.Name} @()."
            );
        return !column.Column.EmptyWidens;
    }

    private int FreeKey()
    {
        for (var i = 0; i < columns.Length; i++)
        {
            if (columns[i].Column!.Key && !onCommandLine[i] && cells[i] is null)
                return i;
        }
        return -1;
    }

    // Values are left unread until they are needed, since a directory object computes some of its properties.
    private static IEnumerable<PSPropertyInfo> Fields(PSObject record) =>
        record.BaseObject is IDictionary table
            ? table
                .Keys.Cast<object>()
                .Select(key => new PSNoteProperty(key.ToString() is { Length: > 0 } name ? name : " ", table[key]))
            : record.Properties;
}
