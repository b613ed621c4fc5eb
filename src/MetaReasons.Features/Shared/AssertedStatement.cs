using MetaReasons.Authorization.Views;
using MetaReasons.Engine.Graphs;
using MetaReasons.State.Entries;
using MetaReasons.State.Input;

namespace MetaReasons.Features.Shared;

/// <summary>Finds the statement that a note hangs on, or that is to be moved.</summary>
internal static class AssertedStatement
{
    /// <summary>An asserted statement that the user may read; a hidden one is not found.</summary>
    public static (DatasetEntry Dataset, Triple Triple, Statement Statement) Find(
        UserView view,
        string? datasetName,
        StatementInput input
    )
    {
        var dataset = view.Dataset(
            datasetName ?? throw Errors.Invalid("The statement has no dataset. Give one with -Dataset.")
        );
        var (s, p, o) = new TermReader(view.Catalog).Statement(input);
        var terms = view.NewScope();
        var visible = view.Visible(dataset);
        var triple = new Triple(terms.Intern(s), terms.Intern(p), terms.Intern(o));
        var statement = new Statement(dataset.Name, s, p, o, Origin.Asserted, view.Catalog.PrefixMap);
        triple = AnySpellingSet.AsSpelledIn(visible.Asserted(view.Monitor), triple, terms);
        if (visible.Asserted(view.Monitor).Contains(triple))
            return (dataset, triple, statement);
        if (visible.Statements(view.Monitor).Contains(triple))
            throw Errors.Invalid(
                $"The statement '{statement}' is not asserted in '{dataset.Name}', but inherited or inferred. "
                    + "Give one that is asserted."
            );
        throw new MrException(
            ErrorId.MrNotFound,
            $"The dataset '{dataset.Name}' has no statement '{statement}'. Run Get-MrStatement to see what it holds."
        );
    }
}
