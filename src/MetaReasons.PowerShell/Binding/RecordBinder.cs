using System.Collections;
using System.Management.Automation;
using MetaReasons.Engine;
using MetaReasons.Features.Administration;
using MetaReasons.State.Entries;
using MetaReasons.State.Input;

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
    private readonly ColumnSlot[] slots;
    private readonly Headers headers;

    public RecordBinder(PSCmdlet cmdlet, ProgressMonitor monitor, bool refusesUnknownColumns)
    {
        this.cmdlet = cmdlet;
        this.monitor = monitor;
        this.refusesUnknownColumns = refusesUnknownColumns;
        BoundParameter[] columns = [.. BoundParameter.Of(cmdlet.GetType()).Where(each => each.Column is not null)];
        slots = Array.ConvertAll(columns, column => new ColumnSlot(column, cmdlet));
        headers = new Headers(columns);
    }

    /// <summary>The columns that a record may lack, but not leave empty.</summary>
    public string[] NeverEmpty { get; init; } = [];

    /// <summary>The first name in the current record, for error messages.</summary>
    public string? Label
    {
        get
        {
            foreach (var slot in slots)
            {
                if (slot.Column.Key && !slot.IsOnCommandLine && CellValue.Unwrap(slot.Cell) is string name)
                    return name.Trim();
            }

            return null;
        }
    }

    /// <param name="record">Null when the command line stands alone.</param>
    /// <returns>False for a record with nothing in it.</returns>
    public bool Bind(PSObject? record)
    {
        foreach (var slot in slots)
            slot.Clear();
        if (record is not null && !Collect(record))
            return false;
        foreach (var slot in slots)
            slot.SetParameter();
        return true;
    }

    /// <summary>True if the command line or the current record gives the parameter.</summary>
    public bool IsGiven(string parameter)
    {
        var slot = slots.First(slot => slot.Name == parameter);
        return slot.IsOnCommandLine || slot.Cell is not null;
    }

    /// <summary>Puts a record's values in the slots, and returns false if it has none.</summary>
    private bool Collect(PSObject record)
    {
        var value = record.BaseObject;
        if (Array.Find(slots, slot => slot.Column.Of?.IsInstanceOfType(value) == true) is { } slotForType)
        {
            Fill(slotForType, value);
            return true;
        }
        if (
            value is PSCustomObject
            && Array.Find(slots, slot => Revived.Was(record, slot.Column.Of)) is { } slotForCopy
        )
        {
            Fill(slotForCopy, record.ToString());
            return true;
        }

        if (value is not (string or ValueType or Term or Uri or FileSystemInfo))
            return CollectFields(record);
        if (CellValue.IsEmpty(value))
            return false;
        Fill(FreeKey(), value);
        return true;
    }

    private void Fill(ColumnSlot? slot, object value)
    {
        if (slot is null || slot.IsOnCommandLine)
            throw Errors.Invalid(
                RecordFields.IsConnectionString(value) || headers.Expected.Length == 0
                    ? "No parameter takes what was piped. Give it on the command line."
                    : $"No parameter is left to take '{value}'. Pipe records with the columns {headers.Expected}."
            );
        slot.Cell = value;
    }

    private bool CollectFields(PSObject record)
    {
        MatchFields(record);
        if (Array.Exists(slots, slot => slot.Cell is not null))
            return true;
        if (RecordFields.Of(record).All(field => CellValue.IsEmpty(field.Value)))
            return false;

        // Going on with no value would turn a filter into "everything".
        if (!HasKnownColumn(record))
            throw UnknownColumn(record, RecordFields.Of(record).First().Name);
        throw Errors.Invalid(
            $"The record has no value in any of the columns {headers.Expected}. Fill it in, or remove it."
        );
    }

    private void MatchFields(PSObject record)
    {
        var isOurOutput = Revived.IsOurs(record);
        var accountState = Array.Find(slots, slot => slot.Column.IsAccountState);
        List<(PSPropertyInfo Field, string Name)> accountFields = [];
        object? name = null;
        foreach (var field in RecordFields.Of(record))
        {
            var match = headers[field.Name];
            if (match.Index >= 0)
                Offer(slots[match.Index], Revived.Cell(record, field), match.IsPreferred);
            else if (accountState is not null && AccountColumns.Has(match.PlainName))
                accountFields.Add((field, match.PlainName));
            else if (refusesUnknownColumns && !isOurOutput && !IsPadding(field))
                throw UnknownColumn(record, field.Name);
            else if (match.IsName)
                name = field.Value;
            else if (match.NearMiss is { } meant && !isOurOutput && !Revived.IsOutputProperty(field.Name))
                monitor.Warn($"The column '{field.Name}' is ignored. Did you mean '{meant}'?");
        }

        if (accountFields.Count > 0)
            CloseAccount(accountState!, accountFields);

        // A Name column stands in for a key, unless a preferred column such as SamAccountName has given one.
        var hasPreferredColumn = Array.Exists(slots, slot => slot.IsPreferred);
        if (!CellValue.IsEmpty(name) && !hasPreferredColumn && FreeKey() is { } key)
            key.Cell = name;
    }

    /// <summary>True for an empty cell without a header, as a trailing comma leaves.</summary>
    private static bool IsPadding(PSPropertyInfo field) =>
        Headers.IsUnnamed(field.Name) && CellValue.IsEmpty(field.Value);

    /// <summary>Obeys the columns that disable the account or make it expire. The earliest expiry wins.</summary>
    private void CloseAccount(ColumnSlot enabled, List<(PSPropertyInfo Field, string Name)> fields)
    {
        var expiry = slots.First(slot => slot.Name == nameof(UserInfo.ExpiresAt));
        var isDisabled =
            !enabled.IsOnCommandLine
            && fields.Exists(each =>
                AccountColumns.Disables(each.Field.Name, each.Name, CellValue.Unwrap(each.Field.Value))
            );
        if (isDisabled)
            enabled.Cell = false;
        if (expiry.IsOnCommandLine)
            return;
        foreach (var (field, name) in fields.Where(each => AccountColumns.IsExpiry(each.Name)))
        {
            // An expiry that cannot be read must not keep a disabled account open.
            var value = CellValue.Unwrap(field.Value);
            if (isDisabled && value is string text && TimeInput.TryRead(text) is null)
                continue;
            if (AccountColumns.Expiry(field.Name, name, value) is { } time)
                expiry.Cell = Times.Earlier(time, Arguments.Time(expiry.Cell, expiry.Name)?.Time);
        }
    }

    private bool HasKnownColumn(PSObject record) =>
        RecordFields.Of(record).Any(field => headers[field.Name] is { Index: >= 0 } or { IsName: true });

    private HeaderException UnknownColumn(PSObject record, string header)
    {
        if (HasKnownColumn(record))
            return new(
                $"'{header}' is not a column of this cmdlet. Remove it, or rename it to one of {headers.Expected}."
            );
        return new(
            $"The header starts with '{header}' and names no known column. "
                + $"Remove any lines above the real header, which has some of {headers.Expected}."
        );
    }

    /// <summary>
    /// Gives a cell to a slot, unless the cell is empty or the slot has a value from a preferred column.
    /// </summary>
    private void Offer(ColumnSlot slot, object? cell, bool isPreferred)
    {
        if (NeverEmpty.Contains(slot.Name) && !slot.IsOnCommandLine && CellValue.IsEmpty(cell))
            throw Errors.Invalid(
                $"The column {slot.Name} is empty. Fill it in, or to match any, leave the column out."
            );
        if (CellValue.IsEmpty(cell) && !ClearsList(slot, cell))
            return;
        if (slot.IsPreferred && !isPreferred)
            return;
        if (slot.Cell is not null && slot.IsPreferred == isPreferred && !Equals(slot.Cell, cell))
            throw new HeaderException($"Two columns give {slot.Name}. Keep one of them.");
        slot.Cell = cell;
        slot.IsPreferred = isPreferred;
    }

    /// <summary>
    /// True for an empty list that a Set cmdlet takes as "remove them all". An empty cell changes nothing.
    /// </summary>
    private bool ClearsList(ColumnSlot slot, object? cell)
    {
        if (CellValue.Unwrap(cell) is not ICollection { Count: 0 })
            return false;
        if (!cmdlet.MyInvocation.MyCommand.Name.StartsWith("Set-", StringComparison.Ordinal))
            return false;
        if (!slot.Column.EmptyWidens)
            return true;
        monitor.Warn(
            $"An empty list in the column {slot.Name} leaves it as it is, since none would mean all. "
                + $"To ask for all, give -{slot.Name} @()."
        );
        return false;
    }

    private ColumnSlot? FreeKey() =>
        Array.Find(slots, slot => slot.Column.Key && !slot.IsOnCommandLine && slot.Cell is null);
}
