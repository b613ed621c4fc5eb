using System.Management.Automation;

namespace MetaReasons.PowerShell.Running;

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
