using System.Management.Automation;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;

namespace MetaReasons.PowerShell.Data;

[Cmdlet(VerbsCommon.Set, "MrStore", SupportsShouldProcess = true)]
[OutputType(typeof(StoreInfo))]
public sealed class SetMrStoreCommand : StoreCommand
{
    [Parameter]
    public long? FactLimit { get; set; }

    [Parameter]
    public object? BusyTimeout { get; set; }

    [Parameter]
    public object? PolicyTimeout { get; set; }

    [Parameter]
    public SwitchParameter PassThru { get; set; }

    private protected override void End()
    {
        if (!ShouldProcess(Store!.ToString()))
            return;
        Connection.SetLimits(FactLimit, Arguments.Duration(BusyTimeout), Arguments.Duration(PolicyTimeout));
        if (PassThru)
            WriteObject(Store);
    }
}
