using System.Collections;
using System.Management.Automation;
using MetaReasons.Authorization.Actors;
using MetaReasons.Connections;
using MetaReasons.Features.Processes;
using MetaReasons.Features.Queries;
using MetaReasons.PowerShell.Binding;

namespace MetaReasons.PowerShell.Provenance;

/// <summary>Reads the arguments that Test-MrProcess and Invoke-MrProcess share.</summary>
internal static class ProcessArguments
{
    public static ProcessInput Read(
        PSCmdlet cmdlet,
        string? process,
        string? path,
        string? user,
        IDictionary? functions
    )
    {
        CommandLine.RequireOneOf("-Process or -Path", process, path);
        var source = path is null ? new QueryInput(process!) : QueryInput.FromFile(cmdlet.ExistingFile(path));
        return new ProcessInput(source.Text)
        {
            File = source.File,
            User = user,
            Functions = Arguments.Values(functions).ToDictionary(each => each.Key, each => $"{each.Value}"),
        };
    }

    /// <summary>
    /// Makes -User the acting user, so that -ActiveRole picks among their roles and the history names them.
    /// </summary>
    public static CallOptions AsAgent(this CallOptions options, string? user, Connection connection)
    {
        if (options.AsUser is not null || user is null)
            return options;
        var isCaller = user.Trim().Equals(connection.User, StringComparison.OrdinalIgnoreCase);
        return isCaller ? options : options with { AsUser = user };
    }
}
