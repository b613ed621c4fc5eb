using System.Management.Automation;
using MetaReasons.Authorization.Views;
using MetaReasons.Features.Ontologies;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Completion;

namespace MetaReasons.PowerShell.Ontologies;

[Cmdlet(VerbsDiagnostic.Test, "MrModel")]
[OutputType(typeof(bool), typeof(ModelViolation))]
public sealed class TestMrModelCommand : ReadCommand
{
    [Parameter(Position = 0), Required, Column(Key = true, Of = typeof(DatasetInfo))]
    [ArgumentCompleter(typeof(DatasetNames))]
    public string Dataset { get; set; } = "";

    [Parameter]
    public SwitchParameter Detailed { get; set; }

    [Parameter]
    public SwitchParameter ExcludeInferred { get; set; }

    [Parameter, ArgumentCompleter(typeof(DatasetNames))]
    public string? Schema { get; set; }

    [Parameter, ArgumentCompleter(typeof(VersionNames))]
    public object? SchemaAt { get; set; }

    [Parameter]
    public string? SchemaPath { get; set; }

    private protected override void OnRecord()
    {
        var schema = OtherSchema.Of(
            Arguments.Moment(SchemaAt),
            Schema,
            SchemaPath is null ? null : this.FullPath(SchemaPath)
        );
        StreamFromView(view => Read(view, schema));
    }

    private IEnumerable<object> Read(UserView view, OtherSchema? schema)
    {
        var violations = view.Models.Violations(Dataset, ExcludeInferred, schema);
        return Detailed ? violations : [!violations.Any()];
    }
}
