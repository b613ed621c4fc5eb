namespace MetaReasons;

/// <summary>An annotation that is in only one of two states.</summary>
public sealed record AnnotationChange(ChangeKind Change, Annotation Annotation)
{
    /// <inheritdoc cref="Annotation.Target"/>
    public string Target => Annotation.Target;

    public Term Property => Annotation.Property;

    public Term Value => Annotation.Value;

    public override string ToString() => $"{Target}: {Annotation.Shorten(Property)} {Annotation.Shorten(Value)}";
}
