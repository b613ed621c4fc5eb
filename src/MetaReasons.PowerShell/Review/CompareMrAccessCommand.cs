using System.Management.Automation;
using MetaReasons.Connections;
using MetaReasons.Features.Configuration;
using MetaReasons.Features.Review;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Completion;
using MetaReasons.PowerShell.Sessions;

namespace MetaReasons.PowerShell.Review;

[Cmdlet(VerbsData.Compare, "MrAccess")]
[OutputType(typeof(AccessChange))]
public sealed class CompareMrAccessCommand : RecordCommand
{
    [Parameter(Position = 0)]
    public ScriptBlock? Change { get; set; }

    [Parameter]
    public string? Configuration { get; set; }

    [Parameter]
    public SwitchParameter Prune { get; set; }

    [Parameter, ArgumentCompleter(typeof(VersionNames))]
    public object? From { get; set; }

    [Parameter, ArgumentCompleter(typeof(VersionNames))]
    public object? To { get; set; }

    [Parameter, Alias("Users"), SupportsWildcards, ArgumentCompleter(typeof(UserNames))]
    public string[]? User { get; set; }

    [Parameter]
    public SwitchParameter Detailed { get; set; }

    private protected override void OnRecord()
    {
        CommandLine.RequireOneOf("-Change, -Configuration or -From", Change, Configuration, From);
        if ((To is not null && From is null) || (Prune && Configuration is null))
            throw Errors.Invalid(
                "-To goes with -From, and -Prune with -Configuration. Leave out the one that does not fit."
            );
        var users = Arguments.Filters(User);
        var file = Configuration is null ? null : YamlReader.ReadFile(this.ExistingFile(Configuration));
        if (Arguments.Moment(From) is { } from)
        {
            var to = Arguments.Moment(To);
            Runner.Emit(
                Runner.Run(() => Connection.Read(Options, Monitor).Review.CompareAccess(from, to, users, Detailed))
            );
        }
        else
        {
            Runner.Emit(
                Runner.Run(() => Connection.Try(Options, Monitor, inside => Apply(inside, file), users, Detailed))
            );
        }
    }

    private void Apply(Connection inside, ConfigurationFile? file)
    {
        if (file is null)
            Runner.OnPipelineThread(() => TransactionBlock.Run(this, Change!, Store!, inside));
        else
            inside.Write(default, Monitor, update => update.Configure(file, Prune, force: true));
    }
}
