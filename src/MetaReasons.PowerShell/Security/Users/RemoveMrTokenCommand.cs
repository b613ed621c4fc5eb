using System.Management.Automation;
using MetaReasons.Authorization.Views;
using MetaReasons.Features.Administration;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Changes;

namespace MetaReasons.PowerShell.Security;

[Cmdlet(VerbsCommon.Remove, "MrToken", SupportsShouldProcess = true)]
[OutputType(typeof(TokenInfo))]
public sealed class RemoveMrTokenCommand : ChangeCommand
{
    [Parameter(Position = 0), Column(Key = true), Required]
    public string[] Id { get; set; } = [];

    private protected override IEnumerable<Change> ReadRecord() =>
        Id.Select(id => Change.Named(TokenReader.IdIn(id), Apply));

    private protected override IEnumerable<object> Results(Outcome outcome) => outcome.Before.Tokens.Get(outcome.Names);

    private static void Apply(Update update, string id) => update.Tokens.Remove(id);
}
