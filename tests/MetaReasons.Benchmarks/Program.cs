using System.Text.Json;
using MetaReasons.Benchmarks;

object figures = args switch
{
    ["queries", var store, var folder] => Queries.Measure(store, folder),
    ["decisions", var store, var questions] => Decisions.Measure(store, questions),
    _ => throw new ArgumentException("Give 'queries <store> <folder of queries>' or 'decisions <store> <file of questions>'."),
};
Console.WriteLine(JsonSerializer.Serialize(figures));
