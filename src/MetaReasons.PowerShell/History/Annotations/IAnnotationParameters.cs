using MetaReasons.Features.Annotations;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Data;

namespace MetaReasons.PowerShell.History;

/// <summary>The parameters that give an annotation, or with some left out, a filter.</summary>
internal interface IAnnotationParameters : IStatementParameters
{
    string? Dataset { get; }

    object? Resource { get; }

    string? Version { get; }

    object? Property { get; }

    object? Value { get; }

    static AnnotationInput Read(IAnnotationParameters given)
    {
        var annotated = (given.InputObject?.BaseObject as Annotation)?.Statement;
        return new()
        {
            Dataset = annotated?.Dataset ?? given.Dataset,
            Statement = annotated is null ? IStatementParameters.Read(given) : Arguments.Statement(annotated),
            Resource = Arguments.Term(given.Resource),
            Version = given.Version,
            Property = Arguments.Term(given.Property),
            Value = given.Value,
        };
    }
}
