namespace MetaReasons.PowerShell.Meta;

[Cmdlet(VerbsCommon.Get, "MrMetatheory")]
[OutputType(typeof(MetatheoryInfo))]
public sealed class GetMrMetatheoryCommand : ListCommand
{
    [Parameter(Position = 0), Column(Key = true), SupportsWildcards, ArgumentCompleter(typeof(MetatheoryNames))]
    public override string[]? Name { get; set; }

    private protected override IEnumerable<object> List(View view, NameFilter[]? names) => view.Metatheories.Get(names);
}
