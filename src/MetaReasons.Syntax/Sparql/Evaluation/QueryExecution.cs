using MetaReasons.Engine;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Memory;
using MetaReasons.Engine.Terms;
using MetaReasons.Syntax.Sparql.Algebra;
using MetaReasons.Syntax.Sparql.Context;
using MetaReasons.Syntax.Sparql.Values;

namespace MetaReasons.Syntax.Sparql.Evaluation;

/// <summary>One run of a query: its constants as ids, its dataset and its caches.</summary>
internal sealed class QueryExecution
{
    private const int MaxCachedValues = 1 << 16;
    private static readonly long MaxCachedBytes = ProcessMemory.Total / 64;

    private readonly IQueryDataset dataset;
    private readonly int[] constants;
    private readonly Dictionary<int, Value> values = [];
    private readonly Dictionary<int, ActiveGraph?> named = [];
    private readonly DatasetClause? from;
    private long cachedBytes;

    public QueryExecution(Symbols symbols, DatasetClause? from, QueryContext context)
    {
        dataset = context.Dataset;
        Terms = context.Terms;
        Monitor = context.Monitor;
        Symbols = symbols;
        this.from = from;
        Budget = new QueryBudget(context.Monitor, context.Timeout, context.MemoryLimit, context.Pace);
        Functions = new FunctionState(Budget, context.Now);
        constants = [.. symbols.Constants.Select(term => Terms.Intern(Substituted(term, context)))];
        Parameters = new int[symbols.Width];
        foreach (var (name, term) in context.Parameters)
        {
            if (!symbols.TryFind(name, out var slot))
                throw new MrException(
                    ErrorId.MrInvalidArgument,
                    $"The query has no variable ?{name}. Check the parameter's spelling and case."
                );
            Parameters[slot] = Terms.Intern(term);
        }
        IgnoresLanguageCase =
            Terms.HasRespellings
            || symbols.MakesLanguageTags
            || constants.Concat(Parameters).Any(id => Terms.Spellings(id).Length > 1);
        Root = new Frame(this, Activate(OpenDefaultGraph), Parameters);
    }

    /// <summary>Null unless the query decides access.</summary>
    public FailureLog? Failures { get; init; }

    /// <summary>
    /// True if a literal that the query looks for may be stored with its language tag in another case.
    /// </summary>
    public bool IgnoresLanguageCase { get; }

    public TermSource Terms { get; }

    public ProgressMonitor Monitor { get; }

    public Symbols Symbols { get; }

    public QueryBudget Budget { get; }

    public FunctionState Functions { get; }

    /// <summary>The row from which all evaluation starts.</summary>
    public int[] Parameters { get; }

    public Frame Root { get; }

    /// <summary>For each IN, the ids of its list, or null if the list must be compared by value.</summary>
    public Dictionary<Call, HashSet<int>?> ConstantLists { get; } = [];

    public HashSet<int> GraphNames => field ??= [.. from?.Named.Select(Id) ?? dataset.GraphNames];

    public ActiveGraph? Named(int name)
    {
        if (!named.TryGetValue(name, out var graph))
        {
            var isAllowed = !Terms.IsLiteral(name) && (from is null || GraphNames.Contains(name));
            var statements = isAllowed ? dataset.Named(name) : null;
            graph = statements is null ? null : Activate(() => statements);
            named[name] = graph;
        }
        return graph;
    }

    public int Id(QueryTerm constant) => constants[~constant.Code];

    public int Id(QueryTerm node, int[] row) => node.IsVariable ? row[node.Code] : Id(node);

    public int Id(Value? value)
    {
        if (value is null)
            return Vocabulary.None;
        return value.Id != Vocabulary.None ? value.Id : Computed(value.Term);
    }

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
        if (values.Count == MaxCachedValues || cachedBytes > MaxCachedBytes)
        {
            values.Clear();
            cachedBytes = 0;
        }
        var term = Terms.Decode(id);
        cachedBytes += (long)sizeof(char) * term.Value.Length;
        return values[id] = new Value(term, id);
    }

    /// <summary>
    /// True if <c>=</c> is false between this term and every other. That does not hold for a string in a query that
    /// decides access, where <c>=</c> fails between text and a number.
    /// </summary>
    public bool EqualsOnlyItself(int id) =>
        Terms.Key(id)[0] switch
        {
            TermKey.Iri or TermKey.Blank => true,
            TermKey.PlainString => Failures is null,
            _ => false,
        };

    private static Term Substituted(Term term, QueryContext context) =>
        term.Kind == TermKind.Iri && context.IriSubstitutions.TryGetValue(term.Value, out var iri)
            ? Term.Iri(iri)
            : term;

    private StatementSet OpenDefaultGraph() =>
        from is null
            ? dataset.Default
            : UnionSet.Of(from.Default.Select(name => dataset.Named(Id(name))).OfType<StatementSet>());

    private ActiveGraph Activate(Func<StatementSet> open) =>
        new(IgnoresLanguageCase ? () => new AnySpellingSet(open(), Terms) : open);
}
