using System.Management.Automation;

namespace MetaReasons.PowerShell.Binding;

/// <summary>Checks the arguments that PowerShell itself has bound.</summary>
internal static class CommandLine
{
    /// <summary>Refuses missing and empty arguments, and splits lists.</summary>
    /// <remarks>
    /// An empty argument is most often a mistyped variable. Taken as absent, <c>-AsUser $typo</c> would act as the
    /// owner and <c>-Dataset $typo</c> would put every dataset in a rule's scope.
    /// </remarks>
    public static void Check(PSCmdlet cmdlet)
    {
        foreach (var parameter in BoundParameter.Of(cmdlet.GetType()))
        {
            if (cmdlet.MyInvocation.BoundParameters.ContainsKey(parameter.Name))
                CheckArgument(cmdlet, parameter);
            else if (parameter.IsRequired && parameter.Column is null)
                throw Missing(parameter.Name);
        }
    }

    public static MrException Missing(string parameter) =>
        new(
            ErrorId.MrInvalidArgument,
            $"{parameter} is missing. Give -{parameter}, or a value in a column of that name."
        );

    /// <summary>
    /// Requires exactly one of the values. Parameter sets cannot, since they do not see a record's columns.
    /// </summary>
    public static void RequireOneOf(string choices, params object?[] values)
    {
        var given = values.Count(value => value is not (null or SwitchParameter { IsPresent: false }));
        if (given == 0)
            throw Errors.Invalid($"A value is missing. Give {choices}.");
        if (given > 1)
            throw Errors.Invalid($"These values do not go together. Give {choices}, and only one of them.");
    }

    private static void CheckArgument(PSCmdlet cmdlet, BoundParameter parameter)
    {
        var given = parameter.Get(cmdlet);
        var value = CellValue.Unwrap(given);
        var isEmpty = value switch
        {
            null => true,
            string text => !parameter.AllowsEmptyText && string.IsNullOrWhiteSpace(text),
            Array { Length: 0 } => !parameter.AllowsEmptyList,
            string[] items => !parameter.AllowsEmptyText && items.Any(string.IsNullOrWhiteSpace),
            _ => false,
        };
        if (isEmpty)
            throw Errors.Invalid($"-{parameter.Name} is empty. Give it a value, or leave it out.");
        if (parameter.Column is { Split: Split.Always } && value is string[] { Length: > 0 })
            value = parameter.Read(value);
        parameter.Set(cmdlet, parameter.TakesRecord ? given : value);
    }
}
