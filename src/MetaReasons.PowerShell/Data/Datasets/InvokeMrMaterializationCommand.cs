using System.Management.Automation;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Completion;
using MetaReasons.State.Input;

namespace MetaReasons.PowerShell.Data;

[Cmdlet(VerbsLifecycle.Invoke, "MrMaterialization", SupportsShouldProcess = true)]
[OutputType(typeof(MaterializationResult))]
public sealed class InvokeMrMaterializationCommand : DatasetsCommand
{
    [Parameter(Position = 0), Column(Key = true, Of = typeof(DatasetInfo), Split = Split.Cells)]
    [Alias("Datasets"), SupportsWildcards, ArgumentCompleter(typeof(DatasetNames))]
    public override string[]? Dataset { get; set; }

    [Parameter]
    public SwitchParameter Force { get; set; }

    private protected override void Finish(IReadOnlyList<NameFilter>? datasets)
    {
        if (ShouldProcess(Describe(datasets)))
            Runner.Emit(Runner.Run(() => Connection.Materialize(Options, datasets, Force, Monitor)));
    }
}
