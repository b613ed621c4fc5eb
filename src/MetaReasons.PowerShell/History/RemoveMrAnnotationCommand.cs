using System.Management.Automation;
using MetaReasons.Authorization.Views;
using MetaReasons.Features.Annotations;

namespace MetaReasons.PowerShell.History;

[Cmdlet(VerbsCommon.Remove, "MrAnnotation", SupportsShouldProcess = true)]
[OutputType(typeof(Annotation))]
public sealed class RemoveMrAnnotationCommand : AnnotationCommand
{
    private protected override Annotation Apply(Update update, AnnotationInput annotation) => update.Annotations.Remove(annotation);
}
