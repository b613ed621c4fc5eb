using System.Management.Automation;
using MetaReasons.Authorization.Views;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Completion;

namespace MetaReasons.PowerShell.History;

[Cmdlet(VerbsDiagnostic.Test, "MrStratification")]
[OutputType(typeof(bool))]
public sealed class TestMrStratificationCommand : ReadCommand
{
    [Parameter(Position = 0), Column(Key = true, Of = typeof(DatasetInfo), Split = Split.Cells)]
    [Alias("Datasets"), SupportsWildcards, ArgumentCompleter(typeof(DatasetNames))]
    public string[]? Dataset { get; set; }

    private protected override void OnRecord() => StreamFromView(Read);

    private IEnumerable<object> Read(UserView view)
    {
        var strata = view.Strata.Get(Arguments.Filters(Dataset));
        var problems = strata.Select(stratum => stratum.Problem).OfType<string>().ToList();
        problems.ForEach(Monitor.Warn);
        return [problems.Count == 0];
    }
}
