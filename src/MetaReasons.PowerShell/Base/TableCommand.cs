using System.Collections;
using System.Management.Automation;
using MetaReasons.Authorization.Actors;
using MetaReasons.Features.Csv;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Completion;
using MetaReasons.PowerShell.Running;
using MetaReasons.PowerShell.Sessions;

namespace MetaReasons.PowerShell.Base;

/// <summary>
/// A writer that takes whole records, piped or from a CSV file, and judges them together. Their columns are data, and
/// supply no parameter.
/// </summary>
public abstract class TableCommand : StoreCommand
{
    private int recordNumber;
    private object? lastErrorAtStart;

    [Parameter(ValueFromPipeline = true)]
    public PSObject? InputObject { get; set; }

    [Parameter]
    public object? Encoding { get; set; }

    [Parameter]
    public char Delimiter { get; set; }

    [Parameter]
    public SwitchParameter SkipInvalid { get; set; }

    [Parameter, ArgumentCompleter(typeof(UserNames))]
    public string? AsUser { get; set; }

    [Parameter, ArgumentCompleter(typeof(RoleNames))]
    public string[]? ActiveRole { get; set; }

    private protected CallOptions Options => new(AsUser, ActiveRole);

    private protected List<TableRow> PipedRows { get; } = [];

    /// <summary>The files that were piped, or that <see cref="AddFiles"/> has found.</summary>
    private protected List<string> Files { get; } = [];

    /// <summary>An error that a command before this one reported, after which the records may be incomplete.</summary>
    private protected object? UpstreamError =>
        MyInvocation.ExpectingInput && LastError != lastErrorAtStart ? LastError : null;

    private object? LastError =>
        CellValue.Unwrap(GetVariableValue("global:Error")) is IList { Count: > 0 } errors ? errors[0] : null;

    /// <summary>
    /// False for a column whose value is not needed. A directory object computes some of its properties.
    /// </summary>
    private protected virtual bool Reads(string header) => true;

    private protected override void Begin()
    {
        base.Begin();
        lastErrorAtStart = LastError;
    }

    private protected sealed override void OnError(ErrorRecord error) => OpenTransaction.NoteFailedWrite(error);

    private protected sealed override void Process()
    {
        var records =
            !MyInvocation.ExpectingInput && InputObject?.BaseObject is IList many
                ? many.Cast<object?>()
                : [InputObject];
        foreach (var record in records.OfType<object>().Select(PSObject.AsPSObject))
        {
            recordNumber++;
            if (record.BaseObject is FileInfo file)
                Files.Add(file.FullName);
            else if (record.BaseObject is string or ValueType)
                throw Errors.Invalid(
                    $"Record {recordNumber} is a bare value. Pipe records with columns, or give a file to -Path."
                );
            else if (PipedTable.RowOf(record, recordNumber, Reads, PipedRows.LastOrDefault()) is { IsBlank: false } row)
                PipedRows.Add(row);
        }
    }

    private protected void AddFiles(string[]? patterns) =>
        Files.AddRange((patterns ?? []).SelectMany(this.MatchingFiles));

    private protected CsvFile ReadFile(string path, Func<string[], bool> isHeader, string expected) =>
        CsvFile.Read(
            path,
            Arguments.TextEncoding(Encoding),
            Delimiter == default ? null : Delimiter,
            isHeader,
            expected,
            Monitor
        );

    /// <summary>True to commit, and false under -WhatIf. Null if the user has said no.</summary>
    private protected bool? Confirmed(string target)
    {
        var step = $"{MyInvocation.MyCommand.Name} on '{target}'";
        if (ShouldProcess(step, $"Run {step}?", "Confirm", out var reason))
            return true;
        return reason == ShouldProcessReason.WhatIf ? false : null;
    }

    private protected void Report(IEnumerable<MrException> errors)
    {
        foreach (var error in errors)
            Runner.Report(ErrorRecords.From(error));
    }
}
