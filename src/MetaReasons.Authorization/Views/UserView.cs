using MetaReasons.Core.Data;
using MetaReasons.Core.History;
using MetaReasons.Core.Meta;
using MetaReasons.Core.Meta.Quality;
using MetaReasons.Core.Provenance;
using MetaReasons.Core.Provenance.Processes;
using MetaReasons.Core.Review;
using MetaReasons.Core.Security;

namespace MetaReasons.Core;

/// <summary>One state of the store as one user may see it. Every read starts here.</summary>
internal sealed class UserView(Access access)
{
    /// <summary>The latest committed update that it includes.</summary>
    public long UpdateNumber => access.Snapshot.UpdateNumber;

    public PrefixReader Prefixes => new(TimeTravel.WithRulesOfItsTime(access));

    public DatasetReader Datasets => new(access);

    public StatementReader Statements => new(access);

    public QueryRunner Queries => new(access);

    public Exporter Exports => new(access);

    public PolicyReader Policies => new(access);

    public SecurityReader Security => new(TimeTravel.WithRulesOfItsTime(access));

    public VisibilityReader Visibility => new(TimeTravel.WithRulesOfItsTime(access));

    public AccessReader Decisions => new(TimeTravel.WithRulesOfItsTime(access));

    public AuditReader Audit => new(access);

    public MetatheoryReader Metatheories => new(access);

    public MetaReader Meta => new(access);

    public Ontologies.ModelReader Models => new(access);

    public QualityReader Quality => new(access);

    public HistoryReader History => new(access);

    public AnnotationReader Annotations => new(access);

    public ProvenanceReader Provenance => new(access);

    public CitationReader Citations => new(access);

    public Stratification Strata => new(access);

    public Provenance.Explainer Explanations => new(access);

    public ReviewReader Review => new(access);

    public Completer Completions => new(access);

    public TraceAudit TraceAudit => new(access);

    /// <param name="dataset">Null for the only one that the user knows of.</param>
    public Ontologies.OntologyQuestions Ontology(string? dataset, TimeSpan? timeout) => new(
        access,
        dataset is not null ? access.Dataset(dataset)
            : access.Datasets(null) is [var only] ? only
            : throw Errors.Invalid("Dataset is missing, and there is not just one. Give -Dataset, or a value in a column of that name."),
        timeout);

    public ProcessSystem Processes(ProcessInput input) => new(access, input);

    public IEnumerable<LockedStatement> Locked(IReadOnlyList<NameFilter>? datasets) => Locks.List(access, datasets);

    public IEnumerable<FunctionInfo> Functions(IReadOnlyList<NameFilter>? names) => FunctionEditor.List(TimeTravel.WithRulesOfItsTime(access), names);

    /// <summary>For Core alone: it leads to what the user may not see.</summary>
    public Access Access => access;
}
