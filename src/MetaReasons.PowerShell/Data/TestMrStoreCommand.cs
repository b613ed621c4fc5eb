namespace MetaReasons.PowerShell.Data;

[Cmdlet(VerbsDiagnostic.Test, "MrStore")]
[OutputType(typeof(bool))]
public sealed class TestMrStoreCommand : MrCommand
{
    [Parameter(Position = 0)]
    public string? Path { get; set; }

    [Parameter]
    public StoreInfo? Store { get; set; }

    private protected override void End() =>
        WriteObject(Path is null ? (Store ?? CurrentStore.Find(SessionState))?.IsConnected == true : Opens(this.FullPath(Path)));

    private bool Opens(string file)
    {
        try
        {
            Run(() => Connection.Open(file, readOnly: true).Dispose());
            return true;
        }
        catch (MrException failure)
        {
            if (failure.Id != ErrorId.MrNotFound)
                WriteWarning(failure.Message);
            return false;
        }
    }
}
