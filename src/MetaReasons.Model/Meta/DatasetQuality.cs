namespace MetaReasons;

/// <summary>
/// The quality indicators of a dataset, from what the reader can see. A share is null where there is nothing to
/// measure.
/// </summary>
public sealed record DatasetQuality(string Dataset)
{
    /// <summary>False if a contradiction was found.</summary>
    public required bool IsConsistent { get; init; }

    /// <summary>False if the reasoner could not tell, in which case no label is recorded.</summary>
    public required bool IsConsistencyDecided { get; init; }

    public required decimal? Completeness { get; init; }

    public required decimal? Conciseness { get; init; }

    public required decimal? Coherence { get; init; }

    /// <summary>Seconds since its statements last changed; null unless the reader may read it whole.</summary>
    public required long? Freshness { get; init; }

    /// <summary>Seconds since it was made; null unless the reader may read it whole, and the history tells.</summary>
    public required long? Newness { get; init; }

    /// <summary>True if anything is recorded of where it comes from.</summary>
    public required bool IsTraceable { get; init; }

    /// <summary>True if it is recorded who answers for it.</summary>
    public required bool IsAccountable { get; init; }

    public required long InDegree { get; init; }

    public long OutDegree => Links.Values.Sum();

    /// <summary>How many of its statements link to each other dataset, by name.</summary>
    public required IReadOnlyDictionary<string, long> Links { get; init; }

    /// <summary>How many of its statements use each namespace.</summary>
    public required IReadOnlyDictionary<string, long> Vocabularies { get; init; }

    /// <summary>The share of its subjects that have text in each language.</summary>
    public required IReadOnlyDictionary<string, decimal> Languages { get; init; }

    public required IReadOnlyDictionary<string, decimal> CoherenceByVocabulary { get; init; }

    public override string ToString() => Dataset;
}
