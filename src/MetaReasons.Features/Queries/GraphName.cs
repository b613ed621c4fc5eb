using MetaReasons.Authorization.Views;
using MetaReasons.State.Entries;

namespace MetaReasons.Features.Queries;

/// <summary>A dataset by its IRI, or else by its name. With neither, it is the union of all datasets.</summary>
internal sealed record GraphName(string? Iri = null, string? Dataset = null)
{
    /// <summary>Null if the user knows no such dataset.</summary>
    public DatasetEntry? FindIn(UserView view)
    {
        if (Iri is null)
            return view.FindDataset(
                Dataset
                    ?? throw Errors.Invalid(
                        "The default graph is the union of all datasets, so it cannot be written. "
                            + "Give the parameter 'graph' or 'dataset'."
                    )
            );
        return view.Catalog.Datasets.FindIri(Iri) is { } found && view.Knows(found) ? found : null;
    }

    public DatasetEntry In(UserView view) =>
        FindIn(view)
        ?? throw new MrException(
            ErrorId.MrNotFound,
            $"There is no graph {(Iri is null ? $"named '{Dataset}'" : $"<{Iri}>")}. "
                + "The service description lists those that you can read."
        );
}
