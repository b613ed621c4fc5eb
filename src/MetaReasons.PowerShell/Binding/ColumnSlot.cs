using System.Management.Automation;

namespace MetaReasons.PowerShell.Binding;

/// <summary>A parameter that a record may supply, and what the current record holds for it.</summary>
internal sealed class ColumnSlot(BoundParameter parameter, PSCmdlet cmdlet)
{
    private readonly object? defaultValue = parameter.Get(cmdlet);

    public string Name => parameter.Name;

    public ColumnAttribute Column => parameter.Column!;

    /// <summary>True if the command line gives the parameter, so that no record can.</summary>
    public bool IsOnCommandLine { get; } = cmdlet.MyInvocation.BoundParameters.ContainsKey(parameter.Name);

    /// <summary>The record's value, or null if it has none.</summary>
    public object? Cell { get; set; }

    /// <summary>True if the value came under the header that <see cref="ColumnAttribute.Prefer"/> names.</summary>
    public bool IsPreferred { get; set; }

    public void Clear()
    {
        Cell = null;
        IsPreferred = false;
    }

    /// <summary>Sets the parameter to the record's value, or back to its default.</summary>
    public void SetParameter()
    {
        if (IsOnCommandLine)
            return;
        if (Cell is null && parameter.IsRequired)
            throw CommandLine.Missing(Name);
        parameter.Set(cmdlet, Cell is null ? defaultValue : parameter.Read(Cell));
    }
}
