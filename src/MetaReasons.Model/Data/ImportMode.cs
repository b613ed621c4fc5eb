namespace MetaReasons;

/// <summary>What an import does with the statements that a dataset holds already.</summary>
public enum ImportMode
{
    /// <summary>Keeps them all.</summary>
    Add,

    /// <summary>Removes those that the file lacks, and leaves the rest untouched.</summary>
    Update,

    /// <summary>Clears the dataset, so that every statement of the file starts a new life.</summary>
    Reinitialize,
}
