using System.Management.Automation;
using MetaReasons.Core;
using MetaReasons.Core.Data;
using MetaReasons.Core.History;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Completion;

namespace MetaReasons.PowerShell.History;

[Cmdlet(VerbsCommon.Remove, "MrAnnotation", SupportsShouldProcess = true)]
[OutputType(typeof(Annotation))]
public sealed class RemoveMrAnnotationCommand : AnnotationCommand
{
    private protected override IEnumerable<Change> ReadRecord() => [ReadChange(Apply)];

    private static Annotation Apply(Update update, AnnotationInput annotation) => update.Annotations.Remove(annotation);
}
