using System.Globalization;
using MetaReasons.State.Input;

namespace MetaReasons.Features.Tables;

/// <summary>How the rows of a table become statements.</summary>
/// <param name="Key">The columns that name a row's subject.</param>
internal sealed record TableInput(string Dataset, IReadOnlyList<string> Key)
{
    public TermInput? Class { get; init; }

    /// <summary>That of the subjects and the properties, or a prefix; by default, the store's.</summary>
    public string? Namespace { get; init; }

    /// <summary>The columns that hold the keys of other rows.</summary>
    public IReadOnlyList<string> Links { get; init; } = [];

    /// <summary>For some columns, a datatype as text, or a .NET type.</summary>
    public IReadOnlyDictionary<string, object> Types { get; init; } = new Dictionary<string, object>();

    /// <summary>Null to read only the numbers and dates that read one way everywhere.</summary>
    public CultureInfo? Culture { get; init; }

    public ImportMode Mode { get; init; }

    /// <summary>True if a table that looks broken or renamed is meant as it is.</summary>
    public bool Force { get; init; }

    /// <summary>True for a file with commas between its cells, whose numbers have decimal points.</summary>
    public bool HasDecimalPoints { get; init; }
}
