using System.Collections;
using System.Management.Automation;
using MetaReasons.Authorization.Views;
using MetaReasons.Features.Queries;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Changes;
using MetaReasons.PowerShell.Completion;

namespace MetaReasons.PowerShell.Data;

[Cmdlet(VerbsLifecycle.Invoke, "MrUpdate", SupportsShouldProcess = true)]
[OutputType(typeof(SparqlUpdateResult))]
public sealed class InvokeMrUpdateCommand : ChangeCommand
{
    [Parameter(Position = 0), Column(Key = true)]
    public string? Query { get; set; }

    [Parameter, Column(Of = typeof(FileInfo)), Alias("LiteralPath")]
    public string? Path { get; set; }

    [Parameter, Column(Of = typeof(DatasetInfo)), ArgumentCompleter(typeof(DatasetNames))]
    public string? Dataset { get; set; }

    [Parameter, Column]
    public IDictionary? Parameter { get; set; }

    [Parameter]
    public object? Timeout { get; set; }

    [Parameter]
    public SwitchParameter RequireConsistent { get; set; }

    private protected override bool RequiresConsistency => RequireConsistent;

    private protected override IEnumerable<Change> ReadRecord()
    {
        CommandLine.RequireOneOf("-Query or -Path", Query, Path);
        var source = Path is null ? new QueryInput(Query!) : QueryInput.FromFile(this.ExistingFile(Path));
        var query = source with { Parameters = Arguments.Values(Parameter), Timeout = Arguments.Duration(Timeout) };
        return [Change.Of(query.File ?? Change.Shortened(query.Text), new Request(query, Dataset), Apply)];
    }

    private static SparqlUpdateResult Apply(Update update, Request request) =>
        update.Queries.Run(request.Query, request.Dataset);

    private sealed record Request(QueryInput Query, string? Dataset);
}
