using System.Management.Automation;
using MetaReasons.Features.Queries;
using MetaReasons.Syntax.Sparql.Values;

namespace MetaReasons.PowerShell.Data;

/// <summary>Turns the rows of a SELECT into objects with a property for each variable.</summary>
internal static class QueryRows
{
    public static readonly string[] Reserved = ["psobject", "psbase", "psadapted", "psextended", "pstypenames"];

    public static IEnumerable<PSObject> ToObjects(QueryResult.Rows rows, bool asTerms)
    {
        var names = PropertyNames(rows.Variables);
        foreach (var terms in rows.Values)
        {
            var row = new PSObject();
            for (var i = 0; i < names.Length; i++)
            {
                var term = terms[i];
                var value = term is null || asTerms ? term : LiteralValues.ToClr(term);
                row.Properties.Add(new PSNoteProperty(names[i], value), preValidated: true);
            }
            yield return row;
        }
    }

    /// <summary>
    /// Names a property for each variable. A name that is taken gets an underscore, since variables are case-sensitive
    /// and properties are not.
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
