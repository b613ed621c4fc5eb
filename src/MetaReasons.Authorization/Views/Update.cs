using MetaReasons.Core.Data;
using MetaReasons.Core.History;
using MetaReasons.Core.Meta;
using MetaReasons.Core.Meta.Quality;
using MetaReasons.Core.Provenance;
using MetaReasons.Core.Provenance.Processes;
using MetaReasons.Core.Review.Configuration;
using MetaReasons.Core.Security;
using MetaReasons.Core.State;
using MetaReasons.Core.Storage;
using MetaReasons.Engine;

namespace MetaReasons.Core;

/// <summary>The changes of one call, made as one user. Every write starts here.</summary>
internal sealed class Update
{
    private readonly Snapshot start;

    public Update(Transaction transaction, Actor actor, ProgressMonitor monitor)
    {
        Transaction = transaction;
        Actor = actor;
        Monitor = monitor;
        Resume();
        start = transaction.State;
        Statements = new StatementEditor(this);
        UnknownTerms = new UnknownTerms(this);
    }

    public PrefixEditor Prefixes => new(this);

    public DatasetEditor Datasets => new(this);

    public StatementEditor Statements { get; }

    public Importer Imports => new(this);

    public SparqlUpdateRunner Queries => new(this);

    public QualityRecorder Quality => new(this);

    public UserEditor Users => new(this);

    public RoleEditor Roles => new(this);

    public PolicyEditor Policies => new(this);

    public RuleEditor Rules => new(this);

    public SecurityClassEditor SecurityClasses => new(this);

    public MetatheoryEditor Metatheories => new(this);

    public VersionEditor Versions => new(this);

    public Transfers Transfers => new(this);

    public FunctionEditor Functions => new(this);

    public ProcessRunner Processes => new(this);

    public Locks Locks => new(this);

    public AnnotationEditor Annotations => new(this);

    public ProvenanceEditor Provenance => field ??= new(this);

    public ProvenanceTypeEditor ProvenanceTypes => new(this);

    public IdentifierEditor Identifiers => new(this);

    public CitationEditor Citations => new(this);

    public Restorer Restores => new(this);

    public HistoryEditor History => new(this);

    public MetaAssertionEditor MetaAssertions => new(this);

    /// <summary>Makes the store match a configuration, and returns the changes.</summary>
    public IReadOnlyList<ConfigurationChange> Configure(ConfigurationFile file, bool prune, bool force) => new ConfigurationImporter(this, file).Apply(prune, force);

    /// <summary>What the actor may see of the state so far.</summary>
    public UserView View => new(Access);

    /// <summary>Whether the update is refused unless the datasets that it edits are consistent at its end.</summary>
    public bool RequiresConsistency { get; set; }

    // The members below are for Core's editors.

    public Transaction Transaction { get; }

    public Actor Actor { get; }

    public ProgressMonitor Monitor { get; }

    public UnknownTerms UnknownTerms { get; }

    /// <summary>The first record that was refused for want of a right, for the audit trail.</summary>
    public MrException? Refused { get; private set; }

    public Snapshot State
    {
        get => Transaction.State;
        set => Transaction.State = value;
    }

    /// <summary>Only an administrator may set it.</summary>
    public Catalog Catalog
    {
        get => State.Catalog;
        set
        {
            Actor.Require(Right.Admin);
            State = WriteGuard.JudgeSoFar(State, Monitor);
            Record(TraceRules.FollowRenames(State, value));
            State = State with { Write = State.Write! with { Baseline = State with { Write = null } } };
        }
    }

    /// <summary>The catalog for an edit that takes Admin, so that not even its errors reach anyone else.</summary>
    public Catalog Administered
    {
        get
        {
            Actor.Require(Right.Admin);
            return Catalog;
        }
    }

    /// <summary>The actor's rights over the state so far.</summary>
    public Access Access => field?.Snapshot == State ? field : field = new Access(State, Actor, Monitor);

    /// <summary>The number under which the state so far will be found later: the last update's, or this one's once it has changed anything.</summary>
    public long Present => State.UpdateNumber + (Transaction.IsShared && Transaction.HasChanges ? 1 : 0);

    /// <summary>Sets the catalog for an edit that takes some right other than Admin, which the caller has checked.</summary>
    public void Record(Catalog catalog)
    {
        var terms = State.Terms;
        foreach (var entry in catalog.TouchedSince(Catalog))
            MetaTerms.Intern(entry, terms);
        State = State with { Catalog = catalog, TermCount = terms.Count };
    }

    /// <summary>Applies one record of a batch. If it fails, the update is as it was before, and the error is returned.</summary>
    public MrException? Try(Action record)
    {
        var before = State;
        try
        {
            record();
            MeaningGuard.CheckNames(before, State, Monitor);
            return null;
        }
        catch (MrException error)
        {
            State = before;
            Refused ??= Errors.IsRefusal(error) ? error : null;
            return error;
        }
    }

    /// <summary>Goes on with the actor's write, or ends another user's and begins one.</summary>
    public void Resume() => State = WriteGuard.Open(State, Actor, Monitor);

    /// <summary>Applies what the editors have collected, and makes the checks that concern the call as a whole.</summary>
    /// <param name="endsWrite">False if further calls of a transaction may belong to the same write.</param>
    public void Finish(bool endsWrite)
    {
        Statements.Flush();
        if (Actor.IsAdmin)
        {
            MetaGuard.CheckCycles(start, Access);
            MeaningGuard.Check(start, Access);
        }
        if (endsWrite)
            State = WriteGuard.Close(State, Monitor);
        if (RequiresConsistency)
            Ontologies.ConsistencyGuard.Check(Access, Statements.Written);
    }
}
