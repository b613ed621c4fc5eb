using System.Management.Automation;
using MetaReasons.Core;
using MetaReasons.Core.Data;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Completion;

namespace MetaReasons.PowerShell.Binding;

/// <summary>Checks the arguments that PowerShell itself has bound.</summary>
internal static class CommandLine
{
    /// <summary>
    /// An empty argument is most often a mistyped variable. Taken as absent, <c>-AsUser $typo</c> would act as the
    /// owner and <c>-Dataset $typo</c> would put every dataset in a rule's scope.
    /// </summary>
    public static void Check(PSCmdlet cmdlet)
    {
        foreach (var slot in BoundParameter.Of(cmdlet.GetType()))
        {
            if (!cmdlet.MyInvocation.BoundParameters.ContainsKey(slot.Name))
            {
                if (slot.IsRequired && slot.Column is null)
                    throw Missing(slot.Name);
                continue;
            }

            var value = CellValue.Unwrap(slot.Get(cmdlet));
            var isEmpty = value switch
            {
                null => true,
                string text => !slot.AllowsEmptyText && string.IsNullOrWhiteSpace(text),
                Array { Length: 0 } => !slot.AllowsEmptyList,
                string[] items => !slot.AllowsEmptyText && items.Any(string.IsNullOrWhiteSpace),
                _ => false,
            };
            if (isEmpty)
                throw Errors.Invalid($"-{slot.Name} is empty. Give it a value, or leave it out.");
            slot.Set(
                cmdlet,
                slot.Column is { Split: Split.Always } && value is string[] { Length: > 0 } ? slot.Read(value) : value
            );
        }
    }

    public static MrException Missing(string parameter) =>
        new(
            ErrorId.MrInvalidArgument,
            $"{parameter} is missing. Give -{parameter}, or a value in a column of that name."
        );

    /// <summary>Takes the place of parameter sets, which know nothing of a record's columns.</summary>
    public static void RequireOneOf(string choices, params object?[] values)
    {
        var given = values.Count(value => value is not (null or SwitchParameter { IsPresent: false }));
        if (given != 1)
            throw Errors.Invalid(
                given == 0
                    ? $"A value is missing. Give {choices}."
                    : $"These values do not go together. Give {choices}, and only one of them."
            );
    }
}
