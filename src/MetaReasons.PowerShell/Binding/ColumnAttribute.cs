namespace MetaReasons.PowerShell.Binding;

/// <summary>
/// Lets a piped record supply a parameter, under the parameter's name or an alias. The command line wins over the
/// record.
/// </summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class ColumnAttribute : Attribute
{
    public Split Split { get; init; }

    /// <summary>
    /// A plain string, a file or a Name column fills the first key that is still missing, in order of declaration.
    /// </summary>
    public bool Key { get; init; }

    /// <summary>An alias that wins when a record has it beside the parameter's own name.</summary>
    public string? Prefer { get; init; }

    /// <summary>
    /// A piped object of this type gives its name (its text form) to this parameter and nothing else to any other.
    /// Otherwise granting a rule to a piped user would grant it to that user's roles too.
    /// </summary>
    public Type? Of { get; init; }

    /// <summary>True for a list where none means all, so that a record's empty list must not empty it.</summary>
    public bool EmptyWidens { get; init; }

    /// <summary>
    /// True for whether an account is enabled, which directories say under many names. See
    /// <see cref="AccountColumns"/>.
    /// </summary>
    public bool IsAccountState { get; init; }
}
