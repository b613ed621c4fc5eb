using System.Management.Automation;
using MetaReasons.Core;
using MetaReasons.Core.Data;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Completion;
using MetaReasons.PowerShell.Data;

namespace MetaReasons.PowerShell.Provenance;

[Cmdlet(VerbsCommon.Get, "MrExplanation")]
[OutputType(typeof(Explanation))]
public sealed class GetMrExplanationCommand : StatementFilterCommand
{
    private const int DefaultLimit = 100;

    [Parameter, Column]
    public string? Axiom { get; set; }

    [Parameter]
    public SwitchParameter All { get; set; }

    [Parameter, ValidateRange(1, int.MaxValue)]
    public int? Limit { get; set; }

    [Parameter]
    public object? Timeout { get; set; }

    private protected override void OnRecord() => StreamFromView(Read);

    private IEnumerable<object> Read(UserView view)
    {
        var limit = Limit ?? (All ? DefaultLimit : null);
        var statement = IStatementParameters.Read(this);
        return (InputObject?.BaseObject as ConflictInfo, Axiom, statement != new StatementInput()) switch
        {
            ({ } conflict, null, false) => view.Explanations.Conflict(
                conflict with
                {
                    Dataset = Dataset is [var named] ? named : conflict.Dataset,
                },
                limit
            ),
            (null, { } axiom, false) => view.Explanations.Axiom(
                Arguments.Filters(Dataset),
                axiom,
                limit,
                Arguments.Duration(Timeout)
            ),
            (null, null, true) => view.Explanations.Statement(Arguments.Filters(Dataset), statement, limit),
            _ => throw Errors.Invalid(
                "An explanation is of one thing. Give a statement or -Axiom, or pipe a conflict or the finding of an unsatisfiable class."
            ),
        };
    }
}
