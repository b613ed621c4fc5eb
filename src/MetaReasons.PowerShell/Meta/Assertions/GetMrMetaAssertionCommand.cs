using System.Management.Automation;
using MetaReasons.Authorization.Views;
using MetaReasons.Features.Meta;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Completion;
using MetaReasons.PowerShell.Data;

namespace MetaReasons.PowerShell.Meta;

[Cmdlet(VerbsCommon.Get, "MrMetaAssertion")]
[OutputType(typeof(Statement))]
public sealed class GetMrMetaAssertionCommand : ReadCommand, IStatementParameters
{
    [Parameter(Position = 0), Column(Key = true, Of = typeof(DatasetInfo)), ArgumentCompleter(typeof(TermNames))]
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

    [Parameter, Column(Of = typeof(MetatheoryInfo), Split = Split.Always)]
    [SupportsWildcards, ArgumentCompleter(typeof(MetatheoryNames))]
    public string[]? Metatheory { get; set; }

    [Parameter, Column(Split = Split.Always)]
    public Origin[]? Origin { get; set; }

    private protected override void OnRecord() => StreamFromView(Read);

    private IEnumerable<object> Read(UserView view)
    {
        var filter = new MetaAssertionInput(IStatementParameters.Read(this), Arguments.Term(Class));
        return view.Meta.Assertions(filter, Arguments.Filters(Metatheory), Origin);
    }
}
