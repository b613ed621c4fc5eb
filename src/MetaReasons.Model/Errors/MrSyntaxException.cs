namespace MetaReasons;

/// <summary>Text that does not parse, with the place where it goes wrong. Lines and columns count from 1.</summary>
public sealed class MrSyntaxException : MrException
{
    /// <param name="file">The path, or null for text given as a parameter.</param>
    /// <param name="problem">A sentence on the cause, optionally followed by one on the remedy.</param>
    public MrSyntaxException(string? file, int line, int column, string problem, Exception? cause = null)
        : base(
            ErrorId.MrSyntaxError,
            $"Syntax error {(file is null ? "" : $"in {file} ")}at line {line}, column {column}: {problem}",
            cause
        )
    {
        File = file;
        Line = line;
        Column = column;
        Problem = problem;
    }

    public string? File { get; }

    public int Line { get; }

    public int Column { get; }

    /// <summary>The message without its place.</summary>
    internal string Problem { get; }
}
