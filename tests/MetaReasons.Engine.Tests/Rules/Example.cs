using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Rules;
using MetaReasons.Engine.Rules.Closures;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Engine.Tests.Rules;

/// <summary>
/// A closure of statements written as words, with commas between them. A vocabulary term goes by its local name (of
/// two, the one in owl:), <c>_x</c> is a blank node, <c>01^int</c> a literal, and <c>a</c> as a predicate rdf:type.
/// </summary>
internal sealed class Example
{
    private static readonly Dictionary<string, int> BuiltIn = Vocabulary
        .Iris()
        .Index()
        .Where(each => each.Item is not null)
        .GroupBy(each => each.Item!.Split('#')[1])
        .ToDictionary(group => group.Key, group => group.Last().Index);

    public Example(string statements, Reasoning reasoning = Reasoning.OwlRl) =>
        Closure = Close([.. Parse(statements)], Terms, reasoning);

    public TermTable Terms { get; } = new();

    public Closure Closure { get; }

    public static Closure Close(IEnumerable<Triple> triples, TermSource terms, Reasoning reasoning = Reasoning.OwlRl) =>
        RuleSets.For(reasoning).Close(Graph.Of(triples), terms, new ProgressMonitor());

    public static Closure Repacked(Closure closure, TermSource terms)
    {
        using var stream = new MemoryStream();
        closure.Pack(stream);
        stream.Position = 0;
        return Closure.Unpack(stream, terms);
    }

    public static string Text(Triple triple, TermSource terms) =>
        string.Join(
            ' ',
            new[] { triple.S, triple.P, triple.O }
                .Select(terms.Decode)
                .Select(term =>
                    term.Kind == TermKind.Literal
                        ? $"{term.Value}^{term.Datatype?.Split('#')[^1]}"
                        : term.Value.Split('#', '/')[^1]
                )
        );

    /// <summary>One group of statements for each number below the count.</summary>
    public static string Repeat(int count, Func<int, string> statements) =>
        string.Join(", ", Enumerable.Range(0, count).Select(statements));

    public bool Shows(string statement) => Closure.Statements.Contains(Parse(statement).Single());

    public bool Holds(string statement) => Closure.Holds(Parse(statement).Single());

    public long CountOf(string predicate) =>
        Closure.Statements.Match(Vocabulary.None, Id(predicate), Vocabulary.None).LongCount();

    public int Id(string word) =>
        BuiltIn.TryGetValue(word, out var id)
            ? id
            : Terms.Intern(
                word.Split('^') switch
                {
                    [var lexical, var datatype] => Term.Literal(lexical, Xsd.Namespace + datatype),
                    _ => word[0] == '_' ? Term.Blank(word[1..]) : Term.Iri("http://example.org/" + word),
                }
            );

    public IEnumerable<Triple> Parse(string statements) =>
        from statement in statements.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
        let words = statement.Split(' ')
        select new Triple(Id(words[0]), words[1] == "a" ? Rdf.Type : Id(words[1]), Id(words[2]));
}
