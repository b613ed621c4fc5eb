namespace MetaReasons.PowerShell.Review;

/// <summary>Only this cmdlet needs Pester, and only when it runs.</summary>
[Cmdlet(VerbsLifecycle.Register, "MrAssertion")]
public sealed class RegisterMrAssertionCommand : MrCommand
{
    private protected override void End()
    {
        if (InvokeCommand.GetCommand("Add-ShouldOperator", CommandTypes.Function) is null)
            throw new MrException(ErrorId.MrNotFound, "Pester is not loaded. Run Import-Module Pester first, or call this from a test file.");
        using var script = new StreamReader(GetType().Assembly.GetManifestResourceStream("HaveMrAccess.ps1")!);
        ScriptBlock.Create("Add-ShouldOperator -Name HaveMrAccess -Test $args[0]").Invoke(ScriptBlock.Create(script.ReadToEnd()));
    }
}
