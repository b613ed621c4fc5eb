using System.Management.Automation;
using MetaReasons.Authorization.Views;
using MetaReasons.Features.Annotations;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Changes;
using MetaReasons.PowerShell.Completion;

namespace MetaReasons.PowerShell.History;

/// <summary>A writer that takes whole annotations.</summary>
public abstract class AnnotationCommand : WriteCommand, IAnnotationParameters
{
    [Parameter(Position = 0), Column(Of = typeof(DatasetInfo)), ArgumentCompleter(typeof(DatasetNames))]
    public string? Dataset { get; set; }

    [Parameter(Position = 1), Column, ArgumentCompleter(typeof(TermNames))]
    public object? Subject { get; set; }

    [Parameter(Position = 2), Column, ArgumentCompleter(typeof(TermNames))]
    public object? Predicate { get; set; }

    [Parameter(Position = 3), Column, ArgumentCompleter(typeof(TermNames))]
    public object? Object { get; set; }

    [Parameter, Column, AllowEmptyString]
    public object? Literal { get; set; }

    [Parameter, Column]
    public string? Language { get; set; }

    [Parameter, Column, ArgumentCompleter(typeof(TermNames))]
    public object? Datatype { get; set; }

    [Parameter, Column, ArgumentCompleter(typeof(TermNames))]
    public object? Resource { get; set; }

    [Parameter, Column(Of = typeof(VersionInfo)), ArgumentCompleter(typeof(VersionNames))]
    public string? Version { get; set; }

    [Parameter, Column, ArgumentCompleter(typeof(TermNames))]
    public object? Property { get; set; }

    [Parameter, Column, AllowEmptyString]
    public object? Value { get; set; }

    [Parameter]
    public SwitchParameter PassThru { get; set; }

    private protected sealed override bool ReturnsResults => PassThru;

    private protected Change ReadChange(Func<Update, AnnotationInput, Annotation> apply)
    {
        var annotation = IAnnotationParameters.Read(this);
        var annotated = Version ?? Resource ?? annotation.Statement.Subject?.Text ?? Literal;
        return Change.Of($"{Property} of {annotated}", annotation, apply);
    }
}
