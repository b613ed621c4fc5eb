namespace MetaReasons.Syntax.Sparql;

/// <summary>
/// The results of a query that decides access: those that are certain, and those that a failed expression leaves in
/// doubt.
/// </summary>
/// <param name="Doubtful">Null if anything at all may be among them.</param>
/// <param name="Problem">The value on which an expression failed, and the remedy; null if nothing is in doubt.</param>
internal sealed record StrictResults<T>(
    IReadOnlyCollection<T> Certain,
    IReadOnlyCollection<T>? Doubtful,
    string? Problem
)
{
    public StrictResults<TResult> Map<TResult>(Func<T, TResult> map) =>
        new([.. Certain.Select(map)], Doubtful?.Select(map).ToList(), Problem);

    /// <summary>These results, and those of another run that pass a test.</summary>
    public StrictResults<T> With(StrictResults<T> other, Func<T, bool> keep) =>
        new(
            [.. Certain, .. other.Certain.Except(Certain).Where(keep)],
            Doubtful is null || other.Doubtful is null ? null : [.. Doubtful, .. other.Doubtful.Where(keep)],
            Problem ?? other.Problem
        );

    /// <summary>
    /// What a rule with this effect counts: a Deny all that is possible, an Allow only what is certain.
    /// </summary>
    /// <exception cref="MrException">A Deny cannot tell what is possible.</exception>
    public IEnumerable<T> For(Effect effect)
    {
        if (effect == Effect.Allow)
            return Certain;
        if (Doubtful is null)
            throw new MrException(ErrorId.MrInvalidArgument, Problem!);
        return Certain.Concat(Doubtful);
    }
}
