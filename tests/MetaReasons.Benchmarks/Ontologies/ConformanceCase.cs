using MetaReasons.Engine;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Ontology;
using MetaReasons.Engine.Tableau;
using MetaReasons.Engine.Terms;
using MetaReasons.Syntax.Formats;

namespace MetaReasons.Benchmarks;

/// <summary>A case of the W3C's OWL 2 DL suite. The tests compile this file too.</summary>
internal sealed record ConformanceCase(string Id, string Kind, string Premise, string Conclusion)
{
    public const string Right = "right";
    public const string Wrong = "wrong";

    public static List<ConformanceCase> Approved(string folder) =>
        [
            .. from row in Rows(Path.Combine(folder, "index.tsv"))
            where row[4] == "Approved"
            select new ConformanceCase(row[0], row[1], Path.Combine(folder, row[9]), Path.Combine(folder, row[10])),
        ];

    /// <summary>
    /// Whether the answer is right or wrong, or the id of the error that came instead, with its message.
    /// </summary>
    public (string Outcome, string Reason) Run(TimeSpan timeout)
    {
        try
        {
            return (Holds(timeout) == (Kind is "consistent" or "positive-entailment") ? Right : Wrong, "");
        }
        catch (MrException error)
        {
            return (error.Id.ToString(), error.Message);
        }
    }

    private static IEnumerable<string[]> Rows(string file) =>
        File.Exists(file) ? File.ReadLines(file).Skip(1).Select(line => line.Split('\t')) : [];

    private static IEnumerable<Triple> Load(string file, TermTable terms, int scope)
    {
        var document = RdfReader.Read(file, new ReadOptions(), new ProgressMonitor());
        int Id(int own) =>
            document.Terms.IsBlank(own)
                ? terms.Intern(Term.Blank($"f{scope}n{own}"))
                : terms.Intern(document.Terms, own);
        return document
            .Graphs.Values.SelectMany(graph => graph.All())
            .Select(triple => new Triple(Id(triple.S), Id(triple.P), Id(triple.O)));
    }

    private bool Holds(TimeSpan timeout)
    {
        var terms = new TermTable();
        var monitor = new ProgressMonitor();
        var folder = Path.GetDirectoryName(Premise)!;
        var files = Rows(Path.Combine(folder, "imports.tsv"))
            .Select(row => Path.Combine(folder, row[1]))
            .Append(Premise);
        var premise = Graph.Of(files.SelectMany((file, at) => Load(file, terms, at + 1)));
        var read = OntologyReader.Read(premise, terms, monitor);
        var reasoner = new Reasoner([.. read.Axioms.Select(each => each.Axiom)], monitor, timeout, read.Unread);
        if (Kind is "consistent" or "inconsistent")
            return reasoner.IsConsistent();

        var declarations = read
            .Axioms.Where(each => each.Axiom is OwlAxiom.Declaration)
            .Select(each => each.Statements[0]);
        var conclusion = OntologyReader.Read(Graph.Of(Load(Conclusion, terms, 0).Concat(declarations)), terms, monitor);
        return conclusion.Unread is [var fault, ..]
            ? throw new MrException(ErrorId.MrUnsupported, $"The conclusion has {fault}.")
            : new Conclusion([
                .. conclusion.Axioms.Select(each => each.Axiom).Where(axiom => axiom is not OwlAxiom.Declaration),
            ]).Follows(reasoner);
    }
}
