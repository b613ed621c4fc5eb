using System.Management.Automation;
using System.Net;
using System.Security;

namespace MetaReasons.PowerShell.Binding;

/// <summary>Takes text too, and hides it at once: an error record carries the arguments of its command.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class ConnectionStringAttribute : ArgumentTransformationAttribute
{
    public override object? Transform(EngineIntrinsics engineIntrinsics, object? inputData) =>
        CellValue.Unwrap(inputData) switch
        {
            SecureString secret => secret,
            var empty when string.IsNullOrWhiteSpace(empty?.ToString()) => null,
            var text => new NetworkCredential("", $"{text}").SecurePassword,
        };
}
