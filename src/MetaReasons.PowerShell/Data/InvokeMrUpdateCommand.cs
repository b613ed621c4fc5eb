using System.Collections;
using System.Management.Automation;
using MetaReasons.Features.Queries;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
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
        var input = (Path is null ? new QueryInput(Query!) : QueryInput.FromFile(this.ExistingFile(Path))) with
        {
            Parameters = Arguments.Values(Parameter),
            Timeout = Arguments.Duration(Timeout),
        };
        yield return new Change(input.File ?? Change.Shortened(input.Text), update => update.Queries.Run(input, Dataset));
    }
}
