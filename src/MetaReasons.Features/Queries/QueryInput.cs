using System.Text;
using MetaReasons.Engine.Memory;
using MetaReasons.State.Input;
using MetaReasons.Syntax.Formats;
using MetaReasons.Syntax.Formats.Streams;
using MetaReasons.Syntax.Sparql;
using MetaReasons.Syntax.Sparql.Context;
using MetaReasons.Syntax.Sparql.Values;

namespace MetaReasons.Features.Queries;

/// <summary>A SPARQL query or update to run.</summary>
internal sealed record QueryInput(string Text)
{
    /// <summary>The file that the text came from, for errors and relative IRIs.</summary>
    public string? File { get; init; }

    /// <summary>The datasets to query; null for all.</summary>
    public IReadOnlyList<NameFilter>? Datasets { get; init; }

    /// <summary>The graphs to read, in place of FROM or USING.</summary>
    public GraphChoice? Graphs { get; init; }

    /// <summary>Values for variables. A Term or a Uri is a resource; anything else is a literal.</summary>
    public IReadOnlyDictionary<string, object> Parameters { get; init; } = new Dictionary<string, object>();

    public TimeSpan? Timeout { get; init; }

    /// <inheritdoc cref="QueryContext.MemoryLimit"/>
    public long? MemoryLimit { get; init; }

    /// <inheritdoc cref="QueryContext.Pace"/>
    public Action? Pace { get; init; }

    public Dictionary<string, Term> ParameterTerms() =>
        Parameters.ToDictionary(
            parameter => parameter.Key.TrimStart('?', '$'),
            parameter => LiteralValues.FromClr(parameter.Value)
        );

    /// <summary>Reads a file in UTF-8 or UTF-16.</summary>
    public static QueryInput FromFile(string path)
    {
        try
        {
            using var file = InputFile.Open(path);
            using var text = new StreamReader(
                TextDecoding.ToUtf8(file, path, given: null),
                new UTF8Encoding(false, throwOnInvalidBytes: true)
            );
            return new QueryInput(MemoryUse.Reading(path).Run(() => WholeText.Read(text))) { File = path };
        }
        catch (DecoderFallbackException)
        {
            throw Errors.Invalid($"'{path}' is in a legacy code page. Save it as UTF-8.");
        }
        catch (Exception cause) when (FileErrors.Covers(cause))
        {
            throw FileErrors.Explain(cause, path, "read");
        }
    }
}
