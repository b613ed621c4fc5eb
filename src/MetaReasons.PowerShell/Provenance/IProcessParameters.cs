using System.Collections;
using System.Management.Automation;
using MetaReasons.Authorization.Actors;
using MetaReasons.Connections;
using MetaReasons.Features.Processes;
using MetaReasons.Features.Queries;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;

namespace MetaReasons.PowerShell.Provenance;

/// <summary>The parameters that Test-MrProcess and Invoke-MrProcess share.</summary>
internal interface IProcessParameters
{
    string? Text { get; }

    string? Path { get; }

    string? User { get; }

    IDictionary? Function { get; }
}

internal static class ProcessParameters
{
    public static ProcessInput ReadProcess<T>(this T command)
        where T : PSCmdlet, IProcessParameters
    {
        CommandLine.RequireOneOf("-Process or -Path", command.Text, command.Path);
        var source = command.Path is null ? new QueryInput(command.Text!) : QueryInput.FromFile(command.ExistingFile(command.Path));
        return new ProcessInput(source.Text)
        {
            File = source.File,
            User = command.User,
            Functions = Arguments.Values(command.Function).ToDictionary(each => each.Key, each => $"{each.Value}"),
        };
    }

    /// <summary>-User acts as that user, so that -ActiveRole picks among their roles and the history names them.</summary>
    public static CallOptions AsAgent(this CallOptions options, string? user, Connection connection) =>
        options.AsUser is not null || user is null || user.Trim().Equals(connection.User, StringComparison.OrdinalIgnoreCase) ? options : options with { AsUser = user };
}
