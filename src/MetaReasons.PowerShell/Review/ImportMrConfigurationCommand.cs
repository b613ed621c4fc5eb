using System.Management.Automation;
using MetaReasons.Authorization.Views;
using MetaReasons.Features.Configuration;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Changes;

namespace MetaReasons.PowerShell.Review;

[Cmdlet(VerbsData.Import, "MrConfiguration", SupportsShouldProcess = true)]
[OutputType(typeof(ConfigurationChange))]
public sealed class ImportMrConfigurationCommand : WriteCommand
{
    [Parameter(Position = 0), Column(Key = true), Required, Alias("LiteralPath", "FullName")]
    public string Path { get; set; } = "";

    [Parameter]
    public SwitchParameter Prune { get; set; }

    [Parameter]
    public SwitchParameter Force { get; set; }

    private protected override bool ReturnsPlan => true;

    private protected override IEnumerable<Change> ReadRecord()
    {
        if (Prune && CurrentRecord.Number > 1)
            throw Errors.Invalid(
                "With -Prune each file would remove what the others hold. Import one file, or leave -Prune out."
            );
        var file = YamlReader.ReadFile(this.ExistingFile(Path));
        return [Change.Of(Path, new Request(file, Prune, Force), Apply)];
    }

    private protected override IEnumerable<object> Results(Outcome outcome) =>
        outcome.Values.SelectMany(changes => (IEnumerable<object>)changes);

    private static IReadOnlyList<ConfigurationChange> Apply(Update update, Request request) =>
        update.Configure(request.File, request.Prune, request.Force);

    private sealed record Request(ConfigurationFile File, bool Prune, bool Force);
}
