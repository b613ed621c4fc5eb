using System.Management.Automation;
using System.Security;
using MetaReasons.Features.Http;
using MetaReasons.Features.Publishing;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Completion;

namespace MetaReasons.PowerShell.Serving;

[Cmdlet(VerbsData.Publish, "MrView", SupportsShouldProcess = true)]
[OutputType(typeof(PublishResult))]
public sealed class PublishMrViewCommand : StoreCommand
{
    [Parameter(Position = 0), Required, ArgumentCompleter(typeof(UserNames))]
    public string? User { get; set; }

    [Parameter(Position = 1), Required]
    public string? Uri { get; set; }

    [Parameter]
    public string? UpdateUri { get; set; }

    [Parameter, SupportsWildcards, ArgumentCompleter(typeof(DatasetNames))]
    public string[]? Dataset { get; set; }

    [Parameter, ArgumentCompleter(typeof(RoleNames))]
    public string[]? ActiveRole { get; set; }

    [Parameter, Credential]
    public PSCredential? Credential { get; set; }

    [Parameter]
    public SecureString? Token { get; set; }

    [Parameter]
    public SwitchParameter AllowUnencryptedAuthentication { get; set; }

    [Parameter]
    public int BatchSize { get; set; } = PublishInput.DefaultBatchSize;

    [Parameter]
    public int RetryCount { get; set; } = PublishInput.DefaultRetries;

    [Parameter]
    public object? Timeout { get; set; }

    private protected override void End()
    {
        if (User is null || Uri is null)
            throw Errors.Invalid("The user or the address is missing. Give -User and -Uri.");
        var input = new PublishInput(User, RemoteClient.Parse(Uri))
        {
            UpdateAddress = UpdateUri is null ? null : RemoteClient.Parse(UpdateUri),
            Datasets = Arguments.Filters(Dataset),
            ActiveRoles = ActiveRole,
            Credential = Credential is null ? null : new(Credential.UserName, Credential.Password),
            Token = Arguments.Secret(Token)?.Trim(),
            AllowUnencryptedAuthentication = AllowUnencryptedAuthentication,
            BatchSize = BatchSize,
            Retries = RetryCount,
            Timeout = Arguments.Duration(Timeout) ?? PublishInput.DefaultTimeout,
        };
        var connection = Connection;
        var publisher = Runner.Run(() => connection.Publisher(input, Monitor));
        if (ShouldProcess(input.Address.AbsoluteUri, $"Publish the view of '{User}'"))
            Runner.Emit(Runner.Run(publisher.Run));
        else
            publisher.ThrowIfDatasetIsUnknown();
    }
}
