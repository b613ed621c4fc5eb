using System.Management.Automation;
using MetaReasons.Authorization.Views;
using MetaReasons.Features.History;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Changes;
using MetaReasons.PowerShell.Completion;
using MetaReasons.State.Snapshots;

namespace MetaReasons.PowerShell.History;

[Cmdlet(VerbsCommon.New, "MrVersion", SupportsShouldProcess = true)]
[OutputType(typeof(VersionInfo))]
public sealed class NewMrVersionCommand : WriteCommand
{
    [Parameter(Position = 0), Column(Key = true), Required]
    public string[] Name { get; set; } = [];

    [Parameter(Position = 1), Column, Alias("Update"), ArgumentCompleter(typeof(VersionNames))]
    public object? At { get; set; }

    private protected override IEnumerable<Change> ReadRecord() =>
        Name.Select(name => Change.Of(name, new Request(name, Arguments.Moment(At)), Apply));

    private protected override IEnumerable<object> Results(Outcome outcome) =>
        outcome.After.History.Versions(outcome.Names);

    private static string Apply(Update update, Request request) => update.Versions.New(request.Name, request.At);

    private sealed record Request(string Name, Moment? At);
}
