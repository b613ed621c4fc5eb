using System.Management.Automation;
using MetaReasons.Features.Data;
using MetaReasons.PowerShell.Binding;

namespace MetaReasons.PowerShell.Data;

[Cmdlet(VerbsCommon.Get, "MrStatement")]
[OutputType(typeof(Statement))]
public sealed class GetMrStatementCommand : StatementFilterCommand
{
    [Parameter, Column(Split = Split.Always)]
    public Origin[]? Origin { get; set; }

    [Parameter]
    public string? Trace { get; set; }

    private protected override void OnRecord() =>
        StreamFromView(view =>
            view.Statements.Get(Arguments.Filters(Dataset), IStatementParameters.Read(this), Origin, Trace)
        );
}
