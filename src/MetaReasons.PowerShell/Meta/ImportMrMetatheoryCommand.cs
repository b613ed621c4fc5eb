using System.Management.Automation;
using MetaReasons.Authorization.Views;
using MetaReasons.Features.Data;
using MetaReasons.Features.Meta;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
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

    private protected override ImportInput Target(ImportInput file) => file with { Name = Name };

    private protected override IReadOnlyList<object> Combine(Update update, IReadOnlyList<object> values) =>
        values.CountBy(name => name).FirstOrDefault(name => name.Value > 1).Key is { } twice
            ? throw Errors.Invalid($"Several files would become the metatheory '{twice}', each replacing the last. Give each its own name.")
            : values;

    private protected override object Apply(Update update, ImportFile file) => update.Metatheories.Import(file, Force);

    private protected override IEnumerable<object> Results(Outcome outcome) => outcome.After.Metatheories.Get(outcome.Names);
}
