using System.Collections;
using System.Management.Automation;
using MetaReasons.Authorization.Views;
using MetaReasons.Features.Queries;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Completion;

namespace MetaReasons.PowerShell.Data;

[Cmdlet(VerbsLifecycle.Invoke, "MrQuery")]
[OutputType(typeof(PSObject), typeof(bool), typeof(Statement))]
public sealed class InvokeMrQueryCommand : ReadCommand
{
    private string? file;

    [Parameter(Position = 0), Column(Key = true)]
    public string? Query { get; set; }

    [Parameter, Column(Of = typeof(FileInfo)), Alias("LiteralPath")]
    public string? Path { get; set; }

    [Parameter, Column(Of = typeof(DatasetInfo), Split = Split.Cells)]
    [Alias("Datasets"), SupportsWildcards, ArgumentCompleter(typeof(DatasetNames))]
    public string[]? Dataset { get; set; }

    [Parameter, Column]
    public IDictionary? Parameter { get; set; }

    [Parameter]
    public SwitchParameter AsTerm { get; set; }

    [Parameter]
    public object? Timeout { get; set; }

    private protected override void OnRecord()
    {
        CommandLine.RequireOneOf("-Query or -Path", Query, Path);
        file = Path is null ? null : this.ExistingFile(Path);
        StreamFromView(Read);
    }

    private IEnumerable<object> Read(UserView view)
    {
        var source = file is null ? new QueryInput(Query!) : QueryInput.FromFile(file);
        var input = source with
        {
            Datasets = Arguments.Filters(Dataset),
            Parameters = Arguments.Values(Parameter),
            Timeout = Arguments.Duration(Timeout),
        };
        return view.Queries.Run(input) switch
        {
            QueryResult.Rows rows => QueryRows.ToObjects(rows, AsTerm),
            QueryResult.Statements statements => statements.Values,
            var answer => [((QueryResult.Answer)answer).Value],
        };
    }
}
