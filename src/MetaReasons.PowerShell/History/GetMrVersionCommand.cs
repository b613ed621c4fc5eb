using System.Management.Automation;
using MetaReasons.Authorization.Views;
using MetaReasons.Features.History;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Completion;
using MetaReasons.State.Input;

namespace MetaReasons.PowerShell.History;

[Cmdlet(VerbsCommon.Get, "MrVersion")]
[OutputType(typeof(VersionInfo))]
public sealed class GetMrVersionCommand : ListCommand
{
    [Parameter(Position = 0), Column(Key = true), SupportsWildcards, ArgumentCompleter(typeof(VersionNames))]
    public override string[]? Name { get; set; }

    private protected override IEnumerable<object> List(UserView view, NameFilter[]? names) => view.History.Versions(names);
}
