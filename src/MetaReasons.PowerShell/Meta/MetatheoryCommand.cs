using System.Management.Automation;
using MetaReasons.Authorization.Views;
using MetaReasons.Features.Meta;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Completion;

namespace MetaReasons.PowerShell.Meta;

/// <summary>A writer that does one thing to each metatheory that is named.</summary>
public abstract class MetatheoryCommand : ChangeCommand
{
    [Parameter(Position = 0), Column(Key = true, Of = typeof(MetatheoryInfo), Split = Split.Always), Required, ArgumentCompleter(typeof(MetatheoryNames))]
    public string[] Name { get; set; } = [];

    private protected abstract void Apply(Update update, string name);

    private protected sealed override IEnumerable<Change> ReadRecord() => Name.Select(name => Change.Named(name, update => Apply(update, name)));

    private protected override IEnumerable<object> Results(Outcome outcome) => outcome.After.Metatheories.Get(outcome.Names);
}
