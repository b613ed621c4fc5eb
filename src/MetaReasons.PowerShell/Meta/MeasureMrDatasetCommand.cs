using System.Management.Automation;
using MetaReasons.Authorization.Actors;
using MetaReasons.Authorization.Views;
using MetaReasons.Features.Quality;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Completion;
using MetaReasons.PowerShell.Sessions;
using MetaReasons.State.Input;

namespace MetaReasons.PowerShell.Meta;

[Cmdlet(VerbsDiagnostic.Measure, "MrDataset", SupportsShouldProcess = true)]
[OutputType(typeof(DatasetQuality))]
public sealed class MeasureMrDatasetCommand : DatasetsCommand
{
    [Parameter(Position = 0), Column(Key = true, Of = typeof(DatasetInfo), Split = Split.Cells)]
    [Alias("Datasets"), SupportsWildcards, ArgumentCompleter(typeof(DatasetNames))]
    public override string[]? Dataset { get; set; }

    [Parameter, ArgumentCompleter(typeof(TermNames))]
    public object[]? Property { get; set; }

    [Parameter, ArgumentCompleter(typeof(TermNames))]
    public object? Class { get; set; }

    [Parameter]
    public SwitchParameter Record { get; set; }

    [Parameter, ArgumentCompleter(typeof(VersionNames))]
    public object? At { get; set; }

    private protected override CallOptions Options => base.Options with { At = Arguments.Moment(At) };

    private protected override void OnError(ErrorRecord error)
    {
        if (Record)
            OpenTransaction.NoteFailedWrite(error);
    }

    private protected override void Finish(IReadOnlyList<NameFilter>? datasets)
    {
        var input = new QualityInput(datasets, Arguments.Terms(Property), Arguments.Term(Class));
        if (Record)
            MeasureAndRecord(input, $"Measure-MrDataset -Record on {Describe(datasets)}");
        else
            Runner.Emit(Runner.Run(() => Connection.Read(Options, Monitor).Quality.Measure(input)));
    }

    private void MeasureAndRecord(QualityInput input, string step)
    {
        var commit = ShouldProcess(step, $"Run {step}?", "Confirm", out var reason);
        if (!commit && reason != ShouldProcessReason.WhatIf)
            return;

        IReadOnlyList<DatasetQuality> results = [];
        void Write(Update update)
        {
            results = update.Quality.Record(input);
            Runner.OnPipelineThread(Runner.ShowWarnings);
        }

        Runner.Run(() => Connection.Write(Options, Monitor, Write, commit: commit));
        if (commit)
            Runner.Emit(results);
    }
}
