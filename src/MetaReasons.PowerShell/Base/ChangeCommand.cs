using System.Management.Automation;
using MetaReasons.Core;
using MetaReasons.Core.Data;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Completion;

namespace MetaReasons.PowerShell.Base;

/// <summary>A writer that is silent without -PassThru.</summary>
public abstract class ChangeCommand : WriteCommand
{
    [Parameter]
    public SwitchParameter PassThru { get; set; }

    private protected sealed override bool ReturnsResults => PassThru;
}
