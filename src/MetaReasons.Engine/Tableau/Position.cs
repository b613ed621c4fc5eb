namespace MetaReasons.Engine.Tableau;

/// <summary>
/// Where a class or property stands among the named ones. Supers and subs are strict and satisfiable, and never
/// owl:Thing.
/// </summary>
internal sealed record Position(
    IReadOnlySet<string> Supers,
    IReadOnlySet<string> Equivalents,
    IReadOnlySet<string> Subs,
    bool IsSatisfiable
);
