using System.Collections.Immutable;

namespace MetaReasons.Engine.Traces;

/// <summary>
/// The syntax tree of a trace pattern. Sequences and choices are flat, so only parentheses add depth.
/// </summary>
internal abstract class PatternNode
{
    public static PatternNode Empty { get; } = new Sequence([]);

    public static PatternNode Any { get; } =
        new Repeat(new Choice([new Step(false, default), new Step(true, default)]));

    public static PatternNode InSequence(IEnumerable<PatternNode> parts)
    {
        ImmutableArray<PatternNode> flat = [.. parts.SelectMany(part => part is Sequence inner ? inner.Parts : [part])];
        return flat is [var only] ? only : new Sequence(flat);
    }

    public static PatternNode OneOf(IEnumerable<PatternNode> options)
    {
        ImmutableArray<PatternNode> flat =
        [
            .. options.SelectMany(option => option is Choice inner ? inner.Options : [option]),
        ];
        return flat is [var only] ? only : new Choice(flat);
    }

    public abstract IEnumerable<Step> Steps { get; }

    public abstract PatternNode Replace(Func<Step, PatternNode> replace);

    public abstract override string ToString();

    /// <summary>One step, in which a null name is the wildcard.</summary>
    internal sealed class Step(bool isFunction, TraceStep names) : PatternNode
    {
        public bool IsFunction { get; } = isFunction;

        public TraceStep Names { get; } = names;

        public override IEnumerable<Step> Steps => [this];

        public static Step Of(TraceStep step) => new(step.Function is not null, step);

        /// <summary>
        /// True if this matches the other step, whose null names stand for names that no pattern mentions.
        /// </summary>
        public bool Covers(bool function, TraceStep other) =>
            IsFunction == function
            && Covers(Names.Agent, other.Agent)
            && Covers(Names.Location, other.Location)
            && Covers(Names.Function, other.Function);

        public bool Overlaps(Step other) =>
            IsFunction == other.IsFunction
            && Overlap(Names.Agent, other.Names.Agent)
            && Overlap(Names.Location, other.Names.Location)
            && Overlap(Names.Function, other.Names.Function);

        public override PatternNode Replace(Func<Step, PatternNode> replace) => replace(this);

        public override string ToString() =>
            IsFunction
                ? $"{Scanner.Print(Names.Function, Scanner.IsWordPart)}#"
                : $"({Scanner.Print(Names.Agent)}, {Scanner.Print(Names.Location)})";

        private static bool Covers(string? pattern, string? name) =>
            pattern is null || TraceStep.Names.Equals(pattern, name);

        private static bool Overlap(string? one, string? other) => other is null || Covers(one, other);
    }

    internal sealed class Sequence(ImmutableArray<PatternNode> parts) : PatternNode
    {
        public ImmutableArray<PatternNode> Parts { get; } = parts;

        public override IEnumerable<Step> Steps => Parts.SelectMany(part => part.Steps);

        public override PatternNode Replace(Func<Step, PatternNode> replace) =>
            InSequence(Parts.Select(part => part.Replace(replace)));

        public override string ToString() =>
            Parts.IsEmpty
                ? "empty"
                : string.Join(" . ", Parts.Select(part => part is Choice ? $"({part})" : part.ToString()));
    }

    internal sealed class Choice(ImmutableArray<PatternNode> options) : PatternNode
    {
        public ImmutableArray<PatternNode> Options { get; } = options;

        public override IEnumerable<Step> Steps => Options.SelectMany(option => option.Steps);

        public override PatternNode Replace(Func<Step, PatternNode> replace) =>
            OneOf(Options.Select(option => option.Replace(replace)));

        public override string ToString() => string.Join(" | ", Options);
    }

    internal sealed class Repeat(PatternNode body) : PatternNode
    {
        public PatternNode Body { get; } = body;

        public override IEnumerable<Step> Steps => Body.Steps;

        public override PatternNode Replace(Func<Step, PatternNode> replace) =>
            this == Any ? this : new Repeat(Body.Replace(replace));

        public override string ToString()
        {
            if (this == Any)
                return "any";
            return Body is Step ? $"{Body}*" : $"({Body})*";
        }
    }
}
