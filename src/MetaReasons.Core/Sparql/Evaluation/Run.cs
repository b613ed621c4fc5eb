using MetaReasons.Core.Sparql.Algebra;
using MetaReasons.Core.Sparql.Values;
using MetaReasons.Engine;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Core.Sparql.Evaluation;

/// <summary>One run of a query: its constants as ids, its dataset and its caches.</summary>
internal sealed class Run
{
    private const int MaxCachedValues = 1 << 16;

    private readonly IQueryDataset dataset;
    private readonly int[] constants;
    private readonly Dictionary<int, Value> values = [];
    private readonly Dictionary<int, ActiveGraph?> named = [];
    private readonly DatasetClause? from;

    public Run(Symbols symbols, DatasetClause? from, QueryContext context)
    {
        (dataset, Terms, Work, Symbols, this.from) = (context.Dataset, context.Terms, context.Work, symbols, from);
        Budget = new Budget(context.Work, context.Timeout, context.MemoryLimit);
        Functions = new FunctionState(Budget);
        constants = [.. symbols.Constants.Select(term =>
            Terms.Intern(term.Kind == TermKind.Iri && context.IriSubstitutions.TryGetValue(term.Value, out var iri) ? Term.Iri(iri) : term))];
        Parameters = new int[symbols.Width];
        foreach (var (name, term) in context.Parameters)
        {
            if (!symbols.TryFind(name, out var slot))
                throw new MrException(ErrorId.MrInvalidArgument, $"The query has no variable ?{name}. Check the parameter's spelling and case.");
            Parameters[slot] = Terms.Intern(term);
        }
        Root = new Frame(this, new ActiveGraph(() => from is null
            ? dataset.Default
            : UnionSet.Of(from.Default.Select(name => dataset.Named(Id(name))).OfType<StatementSet>())), Parameters);
    }

    public TermSource Terms { get; }

    public Work Work { get; }

    public Symbols Symbols { get; }

    public Budget Budget { get; }

    public FunctionState Functions { get; }

    /// <summary>The row from which all evaluation starts.</summary>
    public int[] Parameters { get; }

    public Frame Root { get; }

    public Dictionary<Call, HashSet<int>?> ConstantLists { get; } = [];

    public HashSet<int> GraphNames => field ??= [.. from?.Named.Select(Id) ?? dataset.GraphNames];

    public ActiveGraph? Named(int name)
    {
        if (!named.TryGetValue(name, out var graph))
        {
            var statements = !Terms.IsLiteral(name) && (from is null || GraphNames.Contains(name)) ? dataset.Named(name) : null;
            named[name] = graph = statements is null ? null : new ActiveGraph(() => statements);
        }
        return graph;
    }

    public int Id(Node constant) => constants[~constant.Code];

    public int Id(Node node, int[] row) => node.IsVariable ? row[node.Code] : Id(node);

    public int Id(Value? value) => value is null ? Vocabulary.None : value.Id != Vocabulary.None ? value.Id : Computed(value.Term);

    /// <summary>The id of a term that the query has made, which is kept until it ends.</summary>
    public int Computed(Term term)
    {
        var count = Terms.Count;
        var id = Terms.Intern(term);
        if (Terms.Count > count)
            Budget.Hold(3L * Terms.Key(id).Length);
        return id;
    }

    public Value? ValueOf(int id)
    {
        if (id == Vocabulary.None)
            return null;
        if (values.TryGetValue(id, out var value))
            return value;
        if (values.Count == MaxCachedValues)
            values.Clear();
        return values[id] = new Value(Terms.Decode(id), id);
    }

    /// <summary>Whether <c>=</c> holds between this term and no other.</summary>
    public bool EqualsOnlyItself(int id) => Terms.Key(id)[0] is TermKey.Iri or TermKey.Blank or TermKey.PlainString;
}
