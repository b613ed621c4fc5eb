namespace MetaReasons.PowerShell.Security;

[Cmdlet(VerbsCommon.Get, "MrUser")]
[OutputType(typeof(UserInfo))]
public sealed class GetMrUserCommand : ListCommand
{
    [Parameter(Position = 0), Column(Key = true, Prefer = "SamAccountName")]
    [Alias("SamAccountName", "UserName", "User"), SupportsWildcards, ArgumentCompleter(typeof(UserNames))]
    public override string[]? Name { get; set; }

    private protected override IEnumerable<object> List(View view, NameFilter[]? names) => view.Security.Users(names);
}
