using System.Management.Automation;
using MetaReasons.Authorization.Views;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Completion;
using MetaReasons.State.Input;

namespace MetaReasons.PowerShell.Data;

/// <summary>A writer that takes whole statements, piped or by their terms.</summary>
public abstract class StatementCommand : ChangeCommand, IStatementParameters
{
    [Parameter(Position = 0), Column(Of = typeof(DatasetInfo)), Required, ArgumentCompleter(typeof(DatasetNames))]
    public string Dataset { get; set; } = "";

    [Parameter(Position = 1), Column, Required, ArgumentCompleter(typeof(TermNames))]
    public object? Subject { get; set; }

    [Parameter(Position = 2), Column, Required, ArgumentCompleter(typeof(TermNames))]
    public object? Predicate { get; set; }

    [Parameter(Position = 3), Column, ArgumentCompleter(typeof(TermNames))]
    public object? Object { get; set; }

    [Parameter, Column, AllowEmptyString]
    public object? Literal { get; set; }

    [Parameter, Column]
    public string? Language { get; set; }

    [Parameter, Column, ArgumentCompleter(typeof(TermNames))]
    public object? Datatype { get; set; }

    /// <summary>The dataset of the piped statement, if that is what the record is.</summary>
    private protected string? PipedFrom { get; private set; }

    private protected abstract object Apply(Update update, StatementInput statement);

    private protected sealed override IEnumerable<Change> ReadRecord()
    {
        var pipedFrom = (InputObject?.BaseObject as Statement)?.Dataset;
        yield return new($"{Dataset}: {Subject} {Predicate} {Object ?? Literal}", update =>
        {
            PipedFrom = pipedFrom;
            return Apply(update, IStatementParameters.Read(this));
        });
    }
}
