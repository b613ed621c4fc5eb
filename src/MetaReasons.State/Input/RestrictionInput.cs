using MetaReasons.Engine.Traces;

namespace MetaReasons.State.Input;

/// <summary>The parts of a restriction as a caller gives them. Several lists make a Pattern.</summary>
internal sealed record RestrictionInput
{
    public bool Repository { get; init; }

    public bool Schema { get; init; }

    public string? Query { get; init; }

    public string? Trace { get; init; }

    public IReadOnlyList<TermInput>? Class { get; init; }

    public IReadOnlyList<TermInput>? Instance { get; init; }

    public IReadOnlyList<TermInput>? Property { get; init; }

    public IReadOnlyList<TermInput>? ObjectClass { get; init; }

    public IReadOnlyList<TermInput>? ObjectInstance { get; init; }

    /// <summary>Checks that the parts fit together, and gives each term its full IRI.</summary>
    public Restriction Resolve(
        Func<TermInput, string> iriOf,
        Func<TermInput, string> classOf,
        Func<string, string> queryOf
    )
    {
        var kind = CheckedKind();
        static string[] Each(IReadOnlyList<TermInput>? terms, Func<TermInput, string> resolve) =>
            [.. (terms ?? []).Select(resolve).Distinct()];
        return new Restriction(kind)
        {
            Class = Each(Class, classOf),
            Instance = Each(Instance, iriOf),
            Property = Each(Property, iriOf),
            ObjectClass = Each(ObjectClass, classOf),
            ObjectInstance = Each(ObjectInstance, iriOf),
            Query = Query is null ? null : queryOf(Query.Trim()),
            Trace = Trace is null ? null : TracePattern.Parse(Trace.Trim()).ToString(),
        };
    }

    /// <summary>The kind of restriction that the parts make. Throws if they do not fit together.</summary>
    private RestrictionKind CheckedKind()
    {
        IReadOnlyList<TermInput>?[] lists = [Class, Instance, Property, ObjectClass, ObjectInstance];
        var listCount = lists.Count(list => list is not null);
        bool[] kinds = [Repository, Schema, Query is not null, Trace is not null, listCount > 0];
        if (kinds.Count(chosen => chosen) != 1)
            throw Errors.Invalid(
                "A restriction is of one kind. Give Repository, Schema, Query, Trace, or some of Class, "
                    + "Instance, Property, ObjectClass and ObjectInstance."
            );
        if (lists.Any(list => list is []))
            throw Errors.Invalid("A list in the restriction is empty. Name at least one term, or leave the list out.");
        if ((Class is not null && Instance is not null) || (ObjectClass is not null && ObjectInstance is not null))
            throw Errors.Invalid(
                "A subject or object is picked by class or by instance, not both. "
                    + "Use two rules, or a Query restriction."
            );

        return this switch
        {
            { Repository: true } => RestrictionKind.Repository,
            { Schema: true } => RestrictionKind.Schema,
            { Query: not null } => RestrictionKind.Query,
            { Trace: not null } => RestrictionKind.Trace,
            { Class: not null } when listCount == 1 => RestrictionKind.Class,
            { Instance: not null } when listCount == 1 => RestrictionKind.Instance,
            { Property: not null } when listCount == 1 => RestrictionKind.Property,
            _ => RestrictionKind.Pattern,
        };
    }
}
