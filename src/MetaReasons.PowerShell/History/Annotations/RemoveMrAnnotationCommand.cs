using System.Management.Automation;
using MetaReasons.Authorization.Views;
using MetaReasons.Features.Annotations;
using MetaReasons.PowerShell.Changes;

namespace MetaReasons.PowerShell.History;

[Cmdlet(VerbsCommon.Remove, "MrAnnotation", SupportsShouldProcess = true)]
[OutputType(typeof(Annotation))]
public sealed class RemoveMrAnnotationCommand : AnnotationCommand
{
    private protected override IEnumerable<Change> ReadRecord() => [ReadChange(Apply)];

    private static Annotation Apply(Update update, AnnotationInput annotation) => update.Annotations.Remove(annotation);
}
