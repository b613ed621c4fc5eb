using System.Collections.Immutable;

namespace MetaReasons.Engine.Traces.Processes;

/// <summary>
/// What a get or del asks for. Quantifiers leave no node: each of their variables has a name of its own.
/// </summary>
internal abstract record DataQuery
{
    public abstract IEnumerable<Atom> Atoms { get; }

    /// <summary>[Qt'], [Q⊕'] and [Q⊗']: the least pattern that every matching trace satisfies.</summary>
    public TracePattern Type => TracePattern.OneOf(Atoms.Select(atom => atom.Traces));

    internal sealed record Atom(TripleText Triple, TracePattern Traces) : DataQuery
    {
        public override IEnumerable<Atom> Atoms => [this];
    }

    internal sealed record Either(DataQuery Left, DataQuery Right) : DataQuery
    {
        public override IEnumerable<Atom> Atoms => Left.Atoms.Concat(Right.Atoms);
    }

    internal sealed record Both(DataQuery Left, DataQuery Right) : DataQuery
    {
        public override IEnumerable<Atom> Atoms => Left.Atoms.Concat(Right.Atoms);
    }

    /// <param name="Shared">The variables bound outside the star, which have one value in all its repetitions.</param>
    internal sealed record Many(DataQuery Body, ImmutableArray<string> Shared) : DataQuery
    {
        public override IEnumerable<Atom> Atoms => Body.Atoms;
    }
}
