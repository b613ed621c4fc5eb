using System.Management.Automation;
using MetaReasons.PowerShell.Base;

namespace MetaReasons.PowerShell.Review;

/// <summary>
/// Adds Should -HaveMrAccess to Pester. No other cmdlet needs Pester, and this one only when it runs.
/// </summary>
[Cmdlet(VerbsLifecycle.Register, "MrAssertion")]
public sealed class RegisterMrAssertionCommand : PlainCommand
{
    private protected override void End()
    {
        if (InvokeCommand.GetCommand("Add-ShouldOperator", CommandTypes.Function) is null)
            throw new MrException(
                ErrorId.MrNotFound,
                "Pester is not loaded. Run Import-Module Pester first, or call this from a test file."
            );
        using var script = new StreamReader(GetType().Assembly.GetManifestResourceStream("HaveMrAccess.ps1")!);

        // Pester takes only a block that is bound to a session, as one written in a script is.
        InvokeCommand.InvokeScript($"Add-ShouldOperator -Name HaveMrAccess -Test {{\n{script.ReadToEnd()}}}");
    }
}
