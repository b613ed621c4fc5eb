using MetaReasons.Authorization.Views;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;
using MetaReasons.State.Entries;

namespace MetaReasons.Features.Data;

/// <summary>
/// Turns the kcs:StatementMetaInfo resources of an import into annotations on the statements that they speak of. They
/// stay in the dataset as well, since nothing of a file is dropped.
/// </summary>
internal sealed class MetaInformation(Update update)
{
    private const string Kcs = BuiltInNames.KcsNamespace;

    /// <summary>What the store itself says of a statement in an export of its history.</summary>
    private static readonly string[] Tracking =
    [
        MetaTerms.Core + "dataset",
        Kcs + "bornAt",
        Kcs + "diedAt",
        Kcs + "lockedBy",
    ];

    private readonly int type = update.Terms.Find(Term.Iri(Kcs + "StatementMetaInfo"));

    /// <param name="imported">The statements of each file.</param>
    /// <param name="before">What the dataset asserted before the import.</param>
    public void Annotate(DatasetEntry dataset, IEnumerable<Graph> imported, Graph before)
    {
        if (type == Vocabulary.None)
            return;

        var after = update.View.Visible(dataset).Asserted(update.Monitor);
        var given = Annotations(dataset, Graph.Union([.. imported]))
            .ToLookup(entry => after.Contains(entry.Place!.Statement));
        var gone = Annotations(dataset, before).Except(Annotations(dataset, after));
        var skipped = given[false].Count() + update.AnnotationWriter.Follow(gone, given[true]);
        if (skipped > 0)
            update.Monitor.Warn(
                $"{skipped} pieces of meta-information did not become annotations, because '{dataset.Name}' does not "
                    + "assert their statements, or you may not annotate those."
            );
    }

    private IEnumerable<AnnotationEntry> Annotations(DatasetEntry dataset, Graph statements)
    {
        var terms = update.Terms;
        HashSet<int> skipped =
        [
            Rdf.Type,
            Rdf.Subject,
            Rdf.Predicate,
            Rdf.Object,
            .. Tracking.Select(iri => terms.Find(Term.Iri(iri))),
        ];
        IEnumerable<int> Only(int node, int position) =>
            statements.Match(node, position, Vocabulary.None).ToList() is [var only] ? [only.O] : [];

        return from typing in statements.Match(Vocabulary.None, Rdf.Type, type)
            from s in Only(typing.S, Rdf.Subject)
            from p in Only(typing.S, Rdf.Predicate)
            from o in Only(typing.S, Rdf.Object)
            from said in statements.Match(typing.S, Vocabulary.None, Vocabulary.None)
            where !skipped.Contains(said.P) && !terms.IsBlank(said.O)
            select new AnnotationEntry(
                new Place(dataset.Id, s, p, o),
                update.Actor.Id,
                Term: 0,
                Version: 0,
                said.P,
                said.O
            )
            {
                Id = 0,
                Name = "",
            };
    }
}
