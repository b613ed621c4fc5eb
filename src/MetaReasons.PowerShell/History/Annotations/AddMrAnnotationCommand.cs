using System.Management.Automation;
using MetaReasons.Authorization.Views;
using MetaReasons.Features.Annotations;
using MetaReasons.PowerShell.Changes;

namespace MetaReasons.PowerShell.History;

[Cmdlet(VerbsCommon.Add, "MrAnnotation", SupportsShouldProcess = true)]
[OutputType(typeof(Annotation))]
public sealed class AddMrAnnotationCommand : AnnotationCommand
{
    private protected override IEnumerable<Change> ReadRecord() => [ReadChange(Apply)];

    private static Annotation Apply(Update update, AnnotationInput annotation) => update.Annotations.Add(annotation);
}
