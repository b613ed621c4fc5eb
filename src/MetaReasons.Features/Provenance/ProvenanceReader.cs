using MetaReasons.Authorization.Views;
using MetaReasons.Engine.Graphs;
using MetaReasons.Features.Explanations;
using MetaReasons.Features.Shared;
using MetaReasons.State.Entries;
using MetaReasons.State.Input;

namespace MetaReasons.Features.Provenance;

/// <summary>Answers where something came from, out of what the user may read.</summary>
internal sealed class ProvenanceReader(UserView view)
{
    private readonly ReadableAtoms atoms = new(view);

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
        if (!input.IsOfDataset)
            return Entailments(input).SelectMany(entailment => Of(entailment, isWanted, direct, limit));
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

    private IEnumerable<ProvenanceEntry> Entries(IReadOnlyList<NameFilter>? names) =>
        view.KnownDatasets(names)
            .Concat(names is null && view.Knows(view.Catalog.Meta) ? [view.Catalog.Meta] : [])
            .SelectMany(atoms.In);

    private List<Entailment> Entailments(ProvenanceInput input)
    {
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
            var derived = InEach(dataset => Entailment.Of(view, dataset, matcher));
            if (derived.Count > 0)
                return derived;
            return RequireFound(
                text,
                TableauProof.InEach(view, datasets, dataset => ByTableau(dataset, text, input.Timeout))
            );
        }

        var (s, p, o) = new TermReader(view.Catalog).Statement(input.Statement);
        var terms = view.NewScope();
        var triple = new Triple(terms.Intern(s), terms.Intern(p), terms.Intern(o));
        var statement = new Statement(null, s, p, o, null, view.Catalog.PrefixMap);
        return RequireFound($"{statement}", InEach(dataset => Entailment.Of(view, dataset, triple)));
    }

    private IEnumerable<Entailment> ByTableau(DatasetEntry dataset, string text, TimeSpan? timeout)
    {
        var axiom = new MetaSyntax(view).Axiom(text, dataset);
        return Entailment.ByTableau(view, dataset, axiom, timeout) is { } proved ? [proved] : [];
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
        var (reached, isComplete) = direct
            ? ([], true)
            : new AtomPropagation(view, atoms).Of(entailment, isWanted, limit);
        var statement = entailment.Main is { } main
            ? view.NewStatementMaker().Make(dataset, view.Visible(dataset), main)
            : null;
        var axiom = new MetaSyntax(view).ShowAxiom(entailment.Axiom);
        if (!isComplete)
        {
            var asked = axiom ?? $"{statement}";
            var orTimeout = statement is null ? ", or -Timeout" : "";
            view.Monitor.Warn(
                $"The provenance of '{asked}' may lack atoms, "
                    + "since the search for its justifications was cut short. "
                    + $"Raise -Limit, which is {limit}{orTimeout}."
            );
        }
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
