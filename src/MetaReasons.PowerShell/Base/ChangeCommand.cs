using System.Management.Automation;

namespace MetaReasons.PowerShell.Base;

/// <summary>A writer that is silent without -PassThru.</summary>
public abstract class ChangeCommand : WriteCommand
{
    [Parameter]
    public SwitchParameter PassThru { get; set; }

    private protected sealed override bool ReturnsResults => PassThru;
}
