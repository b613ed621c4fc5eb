using System.Management.Automation;
using MetaReasons.Core;
using MetaReasons.Core.Data;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Completion;

namespace MetaReasons.PowerShell.Base;

/// <summary>
/// Writes the output of a Test cmdlet: one Boolean for each question, or under -All one for them all. -All is needed
/// because PowerShell takes any list of two Booleans for true.
/// </summary>
internal sealed class Answers(Cmdlet cmdlet, bool asOne)
{
    private bool? allTrue;

    public void Add(bool answer)
    {
        allTrue = answer && allTrue != false;
        if (!asOne)
            cmdlet.WriteObject(answer);
    }

    public void End(bool hasBadRecords)
    {
        if (asOne)
            cmdlet.WriteObject(allTrue == true && !hasBadRecords);
    }
}
