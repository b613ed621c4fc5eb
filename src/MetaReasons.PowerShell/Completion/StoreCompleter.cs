using System.Collections;
using System.Management.Automation;
using System.Management.Automation.Language;
using MetaReasons.Authorization.Actors;
using MetaReasons.Connections;
using MetaReasons.Engine;
using MetaReasons.Features.Completion;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Sessions;

namespace MetaReasons.PowerShell.Completion;

/// <summary>
/// Completes from the store and as the user that the command line names, so it offers nothing that the command could
/// not show.
/// </summary>
internal abstract class StoreCompleter : IArgumentCompleter
{
    private static readonly TimeSpan TimeLimit = TimeSpan.FromSeconds(3);

    public IEnumerable<CompletionResult> CompleteArgument(
        string commandName,
        string parameterName,
        string wordToComplete,
        CommandAst commandAst,
        IDictionary fakeBoundParameters
    )
    {
        object? Given(string name) => name == parameterName ? null : CellValue.Unwrap(fakeBoundParameters[name]);
        var typed = wordToComplete.Trim('\'', '"');
        var session = (SessionState)ScriptBlock.Create("$ExecutionContext.SessionState").Invoke()[0].BaseObject;
        using var limit = new CancellationTokenSource(TimeLimit);
        try
        {
            var connection = Connection.Of(CurrentStore.Require(session, Given("Store") as StoreInfo));
            var view = connection.Read(new CallOptions(Given("AsUser") as string), new ProgressMonitor(limit.Token));
            return
            [
                .. from text in Candidates(view.Completions, typed)
                where text.Length > 0 && text.StartsWith(typed, StringComparison.OrdinalIgnoreCase)
                select new CompletionResult(Quote(text), text, CompletionResultType.ParameterValue, text),
            ];
        }
        catch (Exception failure) when (failure is MrException or OperationCanceledException or OutOfMemoryException)
        {
            return [];
        }
    }

    protected abstract IEnumerable<string> Candidates(Completer completer, string typed);

    // Unquoted, a name such as 007 or 1kb could be read as a number.
    private static string Quote(string text)
    {
        var isBareWord = char.IsLetter(text[0]) && text.All(IsWordCharacter);
        return isBareWord ? text : $"'{CodeGeneration.EscapeSingleQuotedStringContent(text)}'";
    }

    private static bool IsWordCharacter(char c) => char.IsLetterOrDigit(c) || c is '-' or '_' or '.' or ':';
}
