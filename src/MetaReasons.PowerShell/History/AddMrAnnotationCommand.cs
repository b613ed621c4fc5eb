using System.Management.Automation;
using MetaReasons.Authorization.Views;
using MetaReasons.Features.Annotations;

namespace MetaReasons.PowerShell.History;

[Cmdlet(VerbsCommon.Add, "MrAnnotation", SupportsShouldProcess = true)]
[OutputType(typeof(Annotation))]
public sealed class AddMrAnnotationCommand : AnnotationCommand
{
    private protected override Annotation Apply(Update update, AnnotationInput annotation) => update.Annotations.Add(annotation);
}
