namespace MetaReasons;

/// <summary>An expected failure. Its message is one sentence on the cause and one on the remedy.</summary>
public class MrException(ErrorId id, string message, Exception? cause = null) : Exception(message, cause)
{
    public ErrorId Id { get; } = id;
}
