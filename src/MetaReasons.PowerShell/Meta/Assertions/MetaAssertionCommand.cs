using System.Management.Automation;
using MetaReasons.Authorization.Views;
using MetaReasons.Features.Meta;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Changes;
using MetaReasons.PowerShell.Completion;
using MetaReasons.PowerShell.Data;

namespace MetaReasons.PowerShell.Meta;

/// <summary>A writer that takes whole assertions of the meta level, piped or by their terms.</summary>
public abstract class MetaAssertionCommand : WriteCommand, IStatementParameters
{
    [Parameter(Position = 0), Column(Key = true, Of = typeof(DatasetInfo)), Required]
    [ArgumentCompleter(typeof(TermNames))]
    public object? Subject { get; set; }

    [Parameter(Position = 1), Column, ArgumentCompleter(typeof(TermNames))]
    public object? Predicate { get; set; }

    [Parameter(Position = 2), Column, ArgumentCompleter(typeof(TermNames))]
    public object? Object { get; set; }

    [Parameter, Column, ArgumentCompleter(typeof(TermNames))]
    public object? Class { get; set; }

    [Parameter, Column, AllowEmptyString]
    public object? Literal { get; set; }

    [Parameter, Column]
    public string? Language { get; set; }

    [Parameter, Column, ArgumentCompleter(typeof(TermNames))]
    public object? Datatype { get; set; }

    [Parameter]
    public SwitchParameter PassThru { get; set; }

    private protected sealed override bool ReturnsResults => PassThru;

    private protected Change ReadChange(Func<Update, MetaAssertionInput, Statement> apply)
    {
        CommandLine.RequireOneOf("-Class or -Predicate", Class, Predicate);
        var assertion = new MetaAssertionInput(IStatementParameters.Read(this), Arguments.Term(Class));
        return Change.Of($"{Subject} {Predicate ?? "a"} {Class ?? Object ?? Literal}", assertion, apply);
    }
}
