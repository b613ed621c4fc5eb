namespace MetaReasons.PowerShell.History;

[Cmdlet(VerbsCommon.Get, "MrLock")]
[OutputType(typeof(LockedStatement))]
public sealed class GetMrLockCommand : ReadCommand
{
    [Parameter(Position = 0), Column(Key = true, Of = typeof(DatasetInfo), Split = Split.Cells)]
    [Alias("Datasets"), SupportsWildcards, ArgumentCompleter(typeof(DatasetNames))]
    public string[]? Dataset { get; set; }

    private protected override IEnumerable<object> Read(View view) => view.Locked(Arguments.Filters(Dataset));
}
