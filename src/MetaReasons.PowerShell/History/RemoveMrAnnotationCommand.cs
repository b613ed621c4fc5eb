using MetaReasons.Core.History;

namespace MetaReasons.PowerShell.History;

[Cmdlet(VerbsCommon.Remove, "MrAnnotation", SupportsShouldProcess = true)]
[OutputType(typeof(Annotation))]
public sealed class RemoveMrAnnotationCommand : AnnotationCommand
{
    private protected override Annotation Apply(Update update, AnnotationInput annotation) => update.Annotations.Remove(annotation);
}
