namespace MetaReasons.PowerShell.Binding;

/// <summary>
/// Takes the place of <c>Mandatory</c>, with which PowerShell would prompt, or drop a record before the cmdlet could
/// refuse the whole batch.
/// </summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class RequiredAttribute : Attribute;
