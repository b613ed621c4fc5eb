using System.Management.Automation;
using MetaReasons.PowerShell.Binding;

namespace MetaReasons.PowerShell.Base;

/// <summary>A cmdlet that writes one file about the whole store.</summary>
public abstract class FileCommand : ReadCommand
{
    [Parameter(Position = 0), Required, Alias("LiteralPath")]
    public string Path { get; set; } = "";

    [Parameter]
    public SwitchParameter PassThru { get; set; }

    /// <summary>Runs off the pipeline thread.</summary>
    private protected abstract void Write(string file);

    private protected sealed override void OnRecord() => Runner.WriteFile(Path, PassThru, Write);
}
