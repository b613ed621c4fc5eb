using System.Management.Automation;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Completion;

namespace MetaReasons.PowerShell.Data;

[Cmdlet(VerbsCommon.Set, "MrStore", SupportsShouldProcess = true)]
[OutputType(typeof(StoreInfo))]
public sealed class SetMrStoreCommand : StoreCommand
{
    [Parameter]
    public long? FactLimit { get; set; }

    [Parameter]
    public object? BusyTimeout { get; set; }

    [Parameter]
    public object? PolicyTimeout { get; set; }

    [Parameter, SupportsWildcards, ArgumentCompleter(typeof(DatasetNames))]
    public string[]? Unload { get; set; }

    [Parameter]
    public object? UnloadAfter { get; set; }

    [Parameter]
    public SwitchParameter PassThru { get; set; }

    private protected override void End()
    {
        if (!ShouldProcess(Store!.ToString()))
            return;
        Connection.SetLimits(FactLimit, Arguments.Duration(BusyTimeout), Arguments.Duration(PolicyTimeout));
        if (Unload is not null || UnloadAfter is not null)
            Runner.Run(() => Connection.Unload(Arguments.Filters(Unload), Arguments.Period(UnloadAfter), Monitor));
        if (PassThru)
            WriteObject(Store);
    }
}
