using MetaReasons.Engine.Ontology;
using MetaReasons.Engine.Rules.Closures;
using MetaReasons.Engine.Terms;

namespace MetaReasons.State.Backend;

/// <summary>
/// The saved closures, at most one for a dataset. They are only a cache, so a damaged one counts as missing.
/// </summary>
internal interface IClosureStore
{
    ClosureStamp? StampOf(int dataset);

    /// <summary>Null unless the dataset's saved closure has that stamp and is whole.</summary>
    Closure? Read(int dataset, ClosureStamp stamp, TermSource terms);

    /// <summary>True if <see cref="Read"/> would succeed.</summary>
    bool Holds(int dataset, ClosureStamp stamp);
}

/// <summary>Names what a closure was computed from. Closures with equal stamps are equal.</summary>
/// <param name="Inputs">The dataset and then each of its sources, with the update that last changed it.</param>
internal sealed record ClosureStamp(int RulesVersion, Reasoning Reasoning, Items<(int Dataset, long Update)> Inputs);
