using System.Management.Automation;
using MetaReasons.Authorization.Views;
using MetaReasons.Features.Ontologies;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Completion;

namespace MetaReasons.PowerShell.Ontologies;

[Cmdlet(VerbsDiagnostic.Test, "MrModel")]
[OutputType(typeof(bool), typeof(ModelViolation))]
public sealed class TestMrModelCommand : ReadCommand
{
    [Parameter(Position = 0), Required, Column(Key = true, Of = typeof(DatasetInfo))]
    [ArgumentCompleter(typeof(DatasetNames))]
    public string Dataset { get; set; } = "";

    [Parameter]
    public SwitchParameter Detailed { get; set; }

    [Parameter]
    public SwitchParameter ExcludeInferred { get; set; }

    private protected override void OnRecord() => StreamFromView(Read);

    private IEnumerable<object> Read(UserView view)
    {
        var violations = view.Models.Violations(Dataset, ExcludeInferred);
        return Detailed ? violations : [!violations.Any()];
    }
}
