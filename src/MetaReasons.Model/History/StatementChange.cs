namespace MetaReasons;

/// <summary>A statement that is in only one of two states.</summary>
public sealed class StatementChange : Statement
{
    internal StatementChange(Statement statement, ChangeKind change)
        : base(statement) => Change = change;

    public ChangeKind Change { get; }
}
