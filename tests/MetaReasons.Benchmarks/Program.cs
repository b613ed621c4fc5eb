using System.Text.Json;
using MetaReasons.Benchmarks;

object figures = args switch
{
    ["queries", var store, var folder] => Queries.Measure(store, folder),
    ["decisions", var store, var questions] => Decisions.Measure(store, questions),
    ["conformance", var folder] => Tableaux.Conformance(folder),
    ["classification", var copy, .. var files] => Tableaux.Classification(copy, files),
    _ => throw new ArgumentException(
        "Give 'queries <store> <folder of queries>', 'decisions <store> <file of questions>', 'conformance <folder>' or 'classification <copy> <files>'."
    ),
};
Console.WriteLine(JsonSerializer.Serialize(figures));
