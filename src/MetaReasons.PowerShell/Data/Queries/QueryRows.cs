using System.Management.Automation;
using MetaReasons.Core;
using MetaReasons.Core.Data;
using MetaReasons.Core.Sparql;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Completion;

namespace MetaReasons.PowerShell.Data;

/// <summary>Turns the rows of a SELECT into objects with a property for each variable.</summary>
internal static class QueryRows
{
    private static readonly string[] Reserved = ["psobject", "psbase", "psadapted", "psextended", "pstypenames"];

    public static IEnumerable<PSObject> ToObjects(QueryResult.Rows rows, bool asTerms)
    {
        var names = PropertyNames(rows.Variables);
        foreach (var terms in rows.Values)
        {
            var row = new PSObject();
            for (var i = 0; i < names.Length; i++)
                row.Properties.Add(
                    new PSNoteProperty(
                        names[i],
                        terms[i] is { } term && !asTerms ? LiteralValues.ToClr(term) : terms[i]
                    ),
                    preValidated: true
                );
            yield return row;
        }
    }

    /// <summary>
    /// Variables are case-sensitive and properties are not, so a name that is taken gets an underscore.
    /// </summary>
    private static string[] PropertyNames(IEnumerable<string> variables)
    {
        var taken = new HashSet<string>(Reserved, StringComparer.OrdinalIgnoreCase);
        string Free(string name)
        {
            while (!taken.Add(name))
                name += "_";
            return name;
        }
        return [.. variables.Select(Free)];
    }
}
