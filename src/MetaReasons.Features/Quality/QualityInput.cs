using MetaReasons.State.Input;

namespace MetaReasons.Features.Quality;

/// <param name="Datasets">Null for all.</param>
/// <param name="Properties">What completeness asks of each subject; null to leave it unmeasured.</param>
/// <param name="Class">Asks it only of this class's instances.</param>
internal sealed record QualityInput(
    IReadOnlyList<NameFilter>? Datasets = null,
    IReadOnlyList<TermInput>? Properties = null,
    TermInput? Class = null
);
