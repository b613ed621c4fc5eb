namespace MetaReasons;

/// <summary>How a graph of the target was brought up to date.</summary>
public enum PublishAction
{
    Unchanged,
    Created,
    Updated,
    Replaced,
    Withdrawn,
}
