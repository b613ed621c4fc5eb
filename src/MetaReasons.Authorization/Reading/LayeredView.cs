using MetaReasons.Engine;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Rules.Closures;
using MetaReasons.State.Caching;
using MetaReasons.State.Closures;

namespace MetaReasons.Authorization.Reading;

/// <summary>
/// A shared view with a <see cref="PersonalLayer"/> over it. It lasts for one call, and so do any copies that reading
/// it makes.
/// </summary>
/// <param name="denied">All that is denied to the user.</param>
/// <param name="personallyDenied">The part of that which is not denied to all who share the view.</param>
internal sealed class LayeredView(
    Materialization full,
    VisibleStatements shared,
    PersonalLayer layer,
    Denial denied,
    Denial personallyDenied,
    ProgressMonitor monitor
) : VisibleStatements(full, shared.Base(monitor).With(layer.Readable), shared.Released, denied.IsEmpty ? null : denied)
{
    private readonly Materialization full = full;

    public override long Key => ObjectIds.Of(layer);

    public override VisibleStatements Shared => shared;

    public override bool OnlyAdds => personallyDenied.IsEmpty;

    public override bool Shows(Triple triple, ProgressMonitor monitor) =>
        (OnlyAdds && shared.Shows(triple, monitor)) || base.Shows(triple, monitor);

    public override Graph? Personal(ProgressMonitor monitor) => Inferred(monitor).Visible?.Touched;

    public override Graph Leaked(ProgressMonitor monitor) =>
        Inferred(monitor) is { Visible: not null, Plain: var change } && OnlyAdds
            ? shared.Leaked(monitor).Except(change.Removed).Union(denied.Select(change.Added))
            : base.Leaked(monitor);

    protected override StatementSet FindStatements(ProgressMonitor monitor)
    {
        var (plain, aliased, equality, visible) = Inferred(monitor);
        if (visible is not null)
            return ((Graph)shared.Statements(monitor)).With(visible);
        var parts = shared.ClosureWithDenied(monitor).Parts;
        return WithoutDenied(
            Closure.StatementsOf((parts.Plain.With(plain), parts.Aliased.With(aliased)), equality, full.Terms)
        );
    }

    protected override Closure CloseReadable(ProgressMonitor monitor)
    {
        var start = new ClosedGraph(shared.Readable(monitor), shared.ClosureWithDenied(monitor));

        // What is released may be asserted too, so then the layer is not the exact change.
        var change = Released is null ? layer.Readable : Readable(monitor).ChangeFrom(start.Input);
        return start.MovedTo(Readable(monitor), change, full.Terms, monitor);
    }

    private PersonalLayer.Inferences Inferred(ProgressMonitor monitor) =>
        layer.Inferred.IfKnown ?? layer.Inferred.Get(() => Compare(monitor));

    private PersonalLayer.Inferences Compare(ProgressMonitor monitor)
    {
        var (own, common) = (ClosureWithDenied(monitor), shared.ClosureWithDenied(monitor));
        var plain = own.Parts.Plain.ChangeFrom(common.Parts.Plain);
        GraphChange? visible = null;
        if (own.Statements is Graph && shared.Statements(monitor) is Graph seen)
            visible = new(
                denied.RemoveFrom(plain.Added),
                plain.Removed.Intersect(seen).Union(personallyDenied.Select(seen))
            );
        return new(plain, own.Parts.Aliased.ChangeFrom(common.Parts.Aliased), own.Equality, visible);
    }
}
