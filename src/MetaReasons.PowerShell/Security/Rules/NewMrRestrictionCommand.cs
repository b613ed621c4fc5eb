using System.Management.Automation;
using MetaReasons.Features.Administration;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Completion;
using MetaReasons.State.Input;

namespace MetaReasons.PowerShell.Security;

[Cmdlet(VerbsCommon.New, "MrRestriction")]
[OutputType(typeof(Restriction))]
public sealed class NewMrRestrictionCommand : RecordCommand
{
    [Parameter, Column]
    public SwitchParameter Repository { get; set; }

    [Parameter, Column]
    public SwitchParameter Schema { get; set; }

    [Parameter, Column]
    public string? Query { get; set; }

    [Parameter, Column]
    public string? Trace { get; set; }

    [Parameter, Column(Split = Split.Cells), ArgumentCompleter(typeof(TermNames))]
    public object[]? Class { get; set; }

    [Parameter, Column(Split = Split.Cells), ArgumentCompleter(typeof(TermNames))]
    public object[]? Instance { get; set; }

    [Parameter, Column(Split = Split.Cells), ArgumentCompleter(typeof(TermNames))]
    public object[]? Property { get; set; }

    [Parameter, Column(Split = Split.Cells), ArgumentCompleter(typeof(TermNames))]
    public object[]? ObjectClass { get; set; }

    [Parameter, Column(Split = Split.Cells), ArgumentCompleter(typeof(TermNames))]
    public object[]? ObjectInstance { get; set; }

    private protected override void OnRecord()
    {
        var view = Connection.Read(Options, Monitor);
        Runner.Emit([view.Security.Restriction(ReadRestriction())]);
    }

    private RestrictionInput ReadRestriction() =>
        new()
        {
            Repository = Repository,
            Schema = Schema,
            Query = Query,
            Trace = Trace,
            Class = Arguments.Terms(Class),
            Instance = Arguments.Terms(Instance),
            Property = Arguments.Terms(Property),
            ObjectClass = Arguments.Terms(ObjectClass),
            ObjectInstance = Arguments.Terms(ObjectInstance),
        };
}
