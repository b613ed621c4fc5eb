using System.Management.Automation;
using MetaReasons.Authorization.Views;
using MetaReasons.Features.Data;
using MetaReasons.Features.Meta;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Changes;
using MetaReasons.PowerShell.Completion;
using MetaReasons.PowerShell.Data;

namespace MetaReasons.PowerShell.Meta;

[Cmdlet(VerbsData.Import, "MrMetatheory", SupportsShouldProcess = true)]
[OutputType(typeof(MetatheoryInfo))]
public sealed class ImportMrMetatheoryCommand : ImportCommand
{
    [Parameter(Position = 1), Column, ArgumentCompleter(typeof(MetatheoryNames))]
    public string? Name { get; set; }

    [Parameter]
    public SwitchParameter Force { get; set; }

    private protected override ImportInput WithDestination(ImportInput file) => file with { Name = Name };

    private protected override Change ChangeFor(PendingFile file) =>
        Change.Of(file.Target, new Request(file, Force), Apply);

    private protected override IReadOnlyList<object> Combine(Update update, IReadOnlyList<object> values)
    {
        foreach (var (name, count) in values.CountBy(name => name))
        {
            if (count > 1)
                throw Errors.Invalid(
                    $"Several files would become the metatheory '{name}', each replacing the last. "
                        + "Give each its own name."
                );
        }

        return values;
    }

    private protected override IEnumerable<object> Results(Outcome outcome) =>
        outcome.After.Metatheories.Get(outcome.Names);

    private static string Apply(Update update, Request request) =>
        request.File.Contents() is [var only]
            ? update.Metatheories.Import(only, request.Force)
            : throw Errors.Invalid("The archive holds several files, and a metatheory is one. Unpack it.");

    private sealed record Request(PendingFile File, bool Force);
}
