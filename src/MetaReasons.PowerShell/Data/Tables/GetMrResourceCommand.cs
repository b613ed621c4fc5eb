using System.Globalization;
using System.Management.Automation;
using MetaReasons.Features.Tables;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Completion;
using MetaReasons.PowerShell.Output;
using MetaReasons.Syntax.Sparql.Values;

namespace MetaReasons.PowerShell.Data;

[Cmdlet(VerbsCommon.Get, "MrResource")]
[OutputType(typeof(PSObject))]
public sealed class GetMrResourceCommand : ReadCommand
{
    [Parameter(Position = 0), Column(Key = true, Of = typeof(DatasetInfo), Split = Split.Cells)]
    [Alias("Datasets"), SupportsWildcards, ArgumentCompleter(typeof(DatasetNames))]
    public string[]? Dataset { get; set; }

    [Parameter(Position = 1), ArgumentCompleter(typeof(TermNames))]
    public object[]? Class { get; set; }

    [Parameter, Column, ArgumentCompleter(typeof(TermNames))]
    public object[]? Iri { get; set; }

    private protected override void OnRecord()
    {
        var (classes, iris) = (Arguments.Terms(Class), Arguments.Terms(Iri));
        StreamFromView(view =>
        {
            var table = view.Resources.Get(
                Arguments.Filters(Dataset),
                classes,
                iris,
                [nameof(Iri), .. QueryRows.Reserved]
            );
            return table.Rows.Select(row => ToObject(row.Subject, table.Columns, row.Values));
        });
    }

    /// <summary>Every object has every column, since Export-Csv and tables take their columns from the first.</summary>
    private static PSObject ToObject(Term subject, string[] columns, Term[][] values)
    {
        var row = new PSObject();
        row.Properties.Add(new PSNoteProperty(nameof(Iri), subject.Value), preValidated: true);
        foreach (var (column, terms) in columns.Zip(values))
        {
            var cell = terms switch
            {
                [] => null,
                [var only] => ValueOf(only),
                _ => new ListValue(Array.ConvertAll(terms, ValueOf)),
            };
            row.Properties.Add(new PSNoteProperty(column, cell), preValidated: true);
        }
        return row;
    }

    /// <summary>A decimal keeps its trailing zeros, so that importing it again changes no statement.</summary>
    private static object ValueOf(Term term)
    {
        var value = LiteralValues.ToClr(term);
        return value is decimal && decimal.TryParse(term.Value, CultureInfo.InvariantCulture, out var written)
            ? written
            : value;
    }
}
