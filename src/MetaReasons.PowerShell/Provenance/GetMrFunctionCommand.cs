using System.Management.Automation;
using MetaReasons.Authorization.Views;
using MetaReasons.Features.Traces;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.State.Input;

namespace MetaReasons.PowerShell.Provenance;

[Cmdlet(VerbsCommon.Get, "MrFunction")]
[OutputType(typeof(FunctionInfo))]
public sealed class GetMrFunctionCommand : ListCommand
{
    [Parameter(Position = 0), Column(Key = true), SupportsWildcards]
    public override string[]? Name { get; set; }

    private protected override IEnumerable<object> List(UserView view, NameFilter[]? names) => view.Functions(names);
}
