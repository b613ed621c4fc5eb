namespace MetaReasons;

/// <summary>What became of a statement between two states.</summary>
public enum ChangeKind
{
    Added,
    Removed,
}
