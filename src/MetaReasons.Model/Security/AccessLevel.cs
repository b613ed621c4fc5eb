namespace MetaReasons;

/// <summary>How much of a dataset a user sees. From <see cref="Some"/> on, they have access to it.</summary>
public enum AccessLevel
{
    None,

    /// <summary>They see only definitions of classes and properties, and the dataset is not just those.</summary>
    SchemaOnly,
    Some,
    All,
}
