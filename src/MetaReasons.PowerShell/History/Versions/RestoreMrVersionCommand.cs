using System.Management.Automation;
using MetaReasons.Authorization.Views;
using MetaReasons.Features.History;
using MetaReasons.Features.Restoring;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Changes;
using MetaReasons.PowerShell.Completion;
using MetaReasons.State.Snapshots;

namespace MetaReasons.PowerShell.History;

[Cmdlet(VerbsData.Restore, "MrVersion", SupportsShouldProcess = true)]
[OutputType(typeof(UpdateInfo))]
public sealed class RestoreMrVersionCommand : ChangeCommand
{
    [Parameter(Position = 0), Column(Key = true, Of = typeof(VersionInfo)), Required]
    [ArgumentCompleter(typeof(VersionNames))]
    public object? At { get; set; }

    [Parameter(Position = 1), Alias("Datasets"), ArgumentCompleter(typeof(DatasetNames))]
    public string[]? Dataset { get; set; }

    [Parameter]
    public SwitchParameter IncludeSecurity { get; set; }

    private protected override IEnumerable<Change> ReadRecord()
    {
        var datasets = Dataset is null ? "every dataset" : string.Join(", ", Dataset);
        var request = new Request(Arguments.Moment(At!), Dataset, IncludeSecurity);
        return [Change.Of($"{datasets} at {At}", request, Apply)];
    }

    private protected override IEnumerable<object> Results(Outcome outcome) =>
        outcome.After.History.Updates(new Moment(outcome.Before.UpdateNumber + 1));

    private static Request Apply(Update update, Request request)
    {
        update.Restores.Restore(request.At, request.Datasets, request.IncludeSecurity);
        return request;
    }

    private sealed record Request(Moment At, string[]? Datasets, bool IncludeSecurity);
}
