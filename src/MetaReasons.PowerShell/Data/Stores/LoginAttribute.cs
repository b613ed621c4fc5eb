using System.Management.Automation;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Sessions;

namespace MetaReasons.PowerShell.Data;

/// <summary>
/// Takes a credential as PowerShell does, after leaving the runspace without a current store. A script that goes on
/// after a failed login must not run as the owner, and a login can fail while its arguments are bound, before the
/// cmdlet runs.
/// </summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class LoginAttribute : ArgumentTransformationAttribute
{
    public override object? Transform(EngineIntrinsics engineIntrinsics, object? inputData)
    {
        CurrentStore.Set(engineIntrinsics.SessionState, null);
        return CellValue.IsEmpty(inputData) ? null : new CredentialAttribute().Transform(engineIntrinsics, inputData);
    }
}
