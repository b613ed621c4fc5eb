using System.Management.Automation;
using MetaReasons.Authorization.Views;
using MetaReasons.Features.Explanations;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Data;
using MetaReasons.State.Input;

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
        var conflict = InputObject?.BaseObject as ConflictInfo;
        var hasStatement = statement != new StatementInput();
        bool[] subjects = [conflict is not null, Axiom is not null, hasStatement];
        if (subjects.Count(isGiven => isGiven) != 1)
        {
            throw Errors.Invalid(
                "An explanation is of one thing. "
                    + "Give a statement or -Axiom, or pipe a conflict or the finding of an unsatisfiable class."
            );
        }

        if (conflict is not null)
        {
            var dataset = Dataset is [var named] ? named : conflict.Dataset;
            return view.Explanations.Conflict(conflict with { Dataset = dataset }, limit);
        }

        var datasets = Arguments.Filters(Dataset);
        if (Axiom is not null)
            return view.Explanations.Axiom(datasets, Axiom, limit, Arguments.Duration(Timeout));
        return view.Explanations.Statement(datasets, statement, limit, Arguments.Duration(Timeout));
    }
}
