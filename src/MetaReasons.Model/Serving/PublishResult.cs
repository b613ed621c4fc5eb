namespace MetaReasons;

/// <summary>What publishing did to one graph of the target.</summary>
/// <param name="Dataset">Null where the user no longer knows of the dataset.</param>
/// <param name="Added">The statements sent; all of them when the graph was replaced.</param>
/// <param name="Removed">The statements deleted, as far as the target gave them back.</param>
/// <param name="Statements">How many the graph should now hold.</param>
public sealed record PublishResult(
    string? Dataset,
    string Graph,
    PublishAction Action,
    long Added,
    long Removed,
    long Statements
);
