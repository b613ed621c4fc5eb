using MetaReasons.Authorization.Views;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;
using MetaReasons.Features.Explanations;
using MetaReasons.Features.Shared;
using MetaReasons.State.Entries;
using MetaReasons.State.Input;

namespace MetaReasons.Features.Provenance;

/// <summary>Answers where something came from, out of what the user may read.</summary>
internal sealed class ProvenanceReader(UserView view)
{
    private readonly ReadableAtoms atoms = new(view);
    private readonly JustificationSearch search = new(view);

    public ProvenanceTypes Types => new(view.Catalog);

    private UserView View => view;

    /// <summary>The earlier reader of the same user, with its indexes, if the store has not changed since.</summary>
    public ProvenanceReader ReuseIfCurrent(ProvenanceReader? earlier) =>
        earlier is not null && earlier.View.HasStateOf(View) ? earlier : this;

    /// <summary>The atoms of a statement, an axiom or a dataset; given none of them, all that are recorded.</summary>
    /// <param name="direct">Leaves out propagated atoms.</param>
    public IEnumerable<ProvenanceAtom> Get(
        ProvenanceInput input,
        bool direct = false,
        int limit = AtomPropagation.DefaultLimit
    )
    {
        if (limit < 1)
            throw Errors.Invalid($"The limit {limit} allows no justification. Give 1 or more.");
        var isWanted = atoms.Filter(input);
        if (input.Conflict is { } conflict)
            return Behind(conflict, input, isWanted, limit);
        if (!input.IsOfDataset)
            return Asked(input).SelectMany(entailment => Of(entailment, isWanted, direct, limit));
        var recorded = input.Dataset is { } name ? atoms.On(view.Dataset(name)) : Entries(null);
        return recorded.Where(isWanted).Select(atoms.Describe);
    }

    /// <summary>Writes the atoms recorded in the datasets, and the provenance of some statements.</summary>
    public void Export(
        string path,
        RdfFormat? format,
        IReadOnlyList<NameFilter>? datasets,
        IEnumerable<ProvenanceInput> statements,
        int limit = AtomPropagation.DefaultLimit
    ) => new Exporter(view).Write(path, format, terms =>
        {
            var all = Entries(datasets)
                .Select(atoms.Describe)
                .Concat(statements.SelectMany(statement => Get(statement, limit: limit)));
            return [(null, new ProvenanceGraph(view, terms).Of(all))];
        });

    /// <summary>The graph mr:provenance: the recorded atoms, as they are exported.</summary>
    public Graph Graph(TermSource terms) => new ProvenanceGraph(view, terms).Of(Entries(null).Select(atoms.Describe));

    private IEnumerable<ProvenanceEntry> Entries(IReadOnlyList<NameFilter>? names) =>
        view.KnownDatasets(names)
            .Concat(names is null && view.Knows(view.Catalog.Meta) ? [view.Catalog.Meta] : [])
            .SelectMany(atoms.In);

    /// <summary>The atoms, as they are recorded, of the statements that a conflict rests on.</summary>
    private IEnumerable<ProvenanceAtom> Behind(
        ConflictInfo conflict,
        ProvenanceInput input,
        Func<ProvenanceEntry, bool> isWanted,
        int limit
    )
    {
        var dataset = view.Dataset(input.Dataset ?? conflict.Dataset);
        var entailment = new Entailments(search, input.Timeout).Of(dataset, conflict)
            ?? throw new MrException(
                ErrorId.MrNotFound,
                $"The conflict is not found in '{dataset.Name}'. Run Get-MrConflict to list them."
            );
        var (reached, gap) = new AtomPropagation(view, atoms).Of(entailment, isWanted, limit);
        if (gap is not null)
            view.Monitor.Warn($"The provenance of a conflict in '{dataset.Name}' may lack atoms. {gap}");
        return reached.OrderBy(atom => atom.Id).Select(atoms.Describe);
    }

    private List<Entailment> Asked(ProvenanceInput input)
    {
        var entailments = new Entailments(search, input.Timeout);
        var datasets = input.Dataset is { } name ? [view.Dataset(name)] : view.KnownDatasets();
        List<Entailment> InEach(Func<DatasetEntry, Entailment?> find) =>
            [.. datasets.Select(find).OfType<Entailment>()];
        List<Entailment> RequireFound(string asked, List<Entailment> found)
        {
            if (found.Count > 0)
                return found;
            var where = input.Dataset is null ? "any dataset" : $"'{datasets[0].Name}'";
            throw new MrException(
                ErrorId.MrNotFound,
                $"'{asked}' is neither asserted nor inferred in {where}. Run Get-MrStatement to see what holds."
            );
        }

        if (input.Axiom is { } text)
        {
            var matcher = new AxiomMatcher(view, text);
            var derived = InEach(dataset => entailments.Of(dataset, matcher));
            if (derived.Count > 0)
                return derived;
            return RequireFound(
                text,
                TableauProof.InEach(view, datasets, dataset => ByTableau(entailments, dataset, text))
            );
        }

        var (s, p, o) = new TermReader(view.Catalog).Statement(input.Statement);
        var terms = view.NewScope();
        var triple = new Triple(terms.Intern(s), terms.Intern(p), terms.Intern(o));
        var statement = new Statement(null, s, p, o, null, view.Catalog.PrefixMap);
        return RequireFound($"{statement}", InEach(dataset => entailments.Of(dataset, triple)));
    }

    private IEnumerable<Entailment> ByTableau(Entailments entailments, DatasetEntry dataset, string text)
    {
        var axiom = new MetaSyntax(view).Axiom(text, dataset);
        return entailments.ByTableau(dataset, axiom) is { } proved ? [proved] : [];
    }

    private IEnumerable<ProvenanceAtom> Of(
        Entailment entailment,
        Func<ProvenanceEntry, bool> isWanted,
        bool direct,
        int limit
    )
    {
        var dataset = entailment.Dataset;
        var own = entailment
            .Own.SelectMany(statement => atoms.On(dataset, statement))
            .Where(isWanted)
            .DistinctBy(atom => atom.Content)
            .ToList();
        var (reached, gap) = direct ? ([], null) : new AtomPropagation(view, atoms).Of(entailment, isWanted, limit);
        var statement = entailment.Main is { } main
            ? view.NewStatementMaker().Make(dataset, view.Visible(dataset), main)
            : null;
        var axiom = new MetaSyntax(view).ShowAxiom(entailment.Axiom);
        if (gap is not null)
            view.Monitor.Warn($"The provenance of '{axiom ?? $"{statement}"}' may lack atoms. {gap}");

        var propagated = reached
            .ExceptBy(own.Select(atom => atom.Content), atom => atom.Content)
            .OrderBy(atom => atom.Id)
            .Select(atoms.Describe)
            .Select(source =>
                source with
                {
                    Dataset = dataset.Name,
                    Statement = statement,
                    Axiom = axiom,
                    Box = entailment.Box,
                    Source = source,
                }
            );
        return own.Select(atoms.Describe).Concat(propagated);
    }
}
