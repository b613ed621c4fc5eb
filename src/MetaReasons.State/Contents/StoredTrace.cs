using System.Collections.Immutable;
using System.Globalization;
using MetaReasons.Engine.Terms;
using MetaReasons.State.Entries;

namespace MetaReasons.State.Contents;

/// <summary>
/// A trace as the store keeps it: users and datasets by id, so that renaming changes no trace. It has several
/// alternatives where a function combined statements. Each is a line of tab-separated steps, newest first, and a step
/// is <c>user:dataset</c> or <c>#function</c>. The text is part of the store format.
/// </summary>
internal sealed class StoredTrace
{
    public const int MostAlternatives = 1000;
    public const int MostSteps = 1000;

    /// <summary>
    /// The function in the trace of a copy of an inferred statement, before the traces of its premises.
    /// </summary>
    public const string Inferred = "inferred";

    public static readonly StoredTrace Empty = new([""]);

    private const string Datatype = MetaTerms.Core + "trace";

    private readonly ImmutableSortedSet<string> lines;

    private StoredTrace(IEnumerable<string> lines) => this.lines = lines.ToImmutableSortedSet(StringComparer.Ordinal);

    public IEnumerable<IEnumerable<(int User, int Dataset, string? Function)>> Alternatives =>
        lines.Select(line => line.Split('\t', StringSplitOptions.RemoveEmptyEntries).Select(ReadStep));

    /// <param name="id">An <see cref="Assertor.Trace"/>.</param>
    public static StoredTrace Read(int id, TermSource terms) =>
        id == Vocabulary.None ? Empty : new(terms.Decode(id).Value.Split('\n'));

    /// <summary>The whole trace of an assertion: its owner's step, then what it arrived with.</summary>
    public static StoredTrace Of(int dataset, Assertor by, TermSource terms) =>
        Read(by.Trace, terms).After($"{by.Owner}:{dataset}");

    /// <summary>The trace of what a function makes of statements with these traces.</summary>
    public static StoredTrace Applied(string function, IEnumerable<StoredTrace> inputs) =>
        new StoredTrace(inputs.SelectMany(input => input.lines).DefaultIfEmpty("")).After("#" + function);

    /// <summary>The id of the literal that holds this trace; 0 for an empty trace.</summary>
    public int Intern(TermSource terms, string datatype = Datatype)
    {
        if (lines.Count > MostAlternatives || lines.Any(line => line.AsSpan().Count('\t') >= MostSteps))
            throw new MrException(
                ErrorId.MrLimitExceeded,
                $"A trace would have more than {MostAlternatives} alternatives or {MostSteps} steps. "
                    + "Apply the function to fewer sources at once, or copy from nearer the origin."
            );
        return lines is [""] ? Vocabulary.None : terms.Intern(Term.Literal(string.Join('\n', lines), datatype));
    }

    private StoredTrace After(string step) => new(lines.Select(line => line.Length == 0 ? step : $"{step}\t{line}"));

    private static (int User, int Dataset, string? Function) ReadStep(string step)
    {
        if (step[0] == '#')
            return (0, 0, step[1..]);
        var colon = step.IndexOf(':');
        return (Number(step[..colon]), Number(step[(colon + 1)..]), null);
    }

    private static int Number(string text) => int.Parse(text, CultureInfo.InvariantCulture);
}
