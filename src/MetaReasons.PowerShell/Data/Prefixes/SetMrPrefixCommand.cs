using System.Management.Automation;
using MetaReasons.Authorization.Views;
using MetaReasons.Features.Data;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Changes;
using MetaReasons.PowerShell.Completion;

namespace MetaReasons.PowerShell.Data;

[Cmdlet(VerbsCommon.Set, "MrPrefix", SupportsShouldProcess = true)]
[OutputType(typeof(PrefixInfo))]
public sealed class SetMrPrefixCommand : ChangeCommand
{
    [Parameter(Position = 0), Column(Key = true), Required, Alias("Prefix"), ArgumentCompleter(typeof(PrefixNames))]
    public string Name { get; set; } = "";

    [Parameter(Position = 1), Column, Required]
    public string Namespace { get; set; } = "";

    private protected override IEnumerable<Change> ReadRecord() =>
        [Change.Of(Name, new PrefixInfo(Name, Namespace), Apply)];

    private static PrefixInfo Apply(Update update, PrefixInfo prefix) =>
        update.Prefixes.Set(prefix.Name, prefix.Namespace);
}
