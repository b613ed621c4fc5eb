using MetaReasons.Authorization.Actors;
using MetaReasons.Authorization.Integrity;
using MetaReasons.Authorization.Reading;
using MetaReasons.Authorization.Writing;
using MetaReasons.Engine;
using MetaReasons.Engine.Graphs;
using MetaReasons.State.Contents;
using MetaReasons.State.Entries;
using MetaReasons.State.Snapshots;

namespace MetaReasons.Authorization.Committing;

/// <summary>
/// One call that writes, as one user. Every change of the state goes through it, and it calls the guards, so that no
/// editor has to. It leads to what the user may not see; features get an Update instead.
/// </summary>
internal sealed class Writer
{
    private readonly Snapshot start;
    private readonly HashSet<int> written = [];

    public Writer(WriteSession session, Actor actor, ProgressMonitor monitor)
    {
        Session = session;
        Actor = actor;
        Monitor = monitor;
        Resume();
        start = State;
    }

    public WriteSession Session { get; }

    public Actor Actor { get; }

    public ProgressMonitor Monitor { get; }

    /// <summary>Runs when the call ends and before its checks, for editors that collect their changes.</summary>
    public Action? BeforeChecks { get; set; }

    /// <summary>A further check, made after all others.</summary>
    public Action? LastCheck { get; set; }

    /// <summary>The datasets that have had an edit, even one that changed nothing.</summary>
    public IReadOnlySet<int> Written => written;

    /// <summary>The first record that was refused for want of a right, for the audit trail.</summary>
    public MrException? Refused { get; private set; }

    public Snapshot State
    {
        get => Session.Transaction.State;
        private set => Session.Transaction.State = value;
    }

    /// <summary>The actor's rights over the state so far.</summary>
    public Access Access => field?.Snapshot == State ? field : field = new Access(State, Actor, Monitor);

    /// <summary>The catalog with its notes. Only an administrator may set it.</summary>
    public Catalog Catalog
    {
        get => State.Catalog;
        set
        {
            Actor.Require(Right.Admin);
            State = WriteGuard.JudgeSoFar(State, Monitor);
            Record(TraceRules.FollowRenames(State, value));
            State = State with { Write = Write with { Baseline = State with { Write = null } } };
        }
    }

    private OpenWrite Write => OpenWrite.In(State)!;

    /// <summary>
    /// Sets the catalog for an edit that takes some right other than Admin, which the caller has checked.
    /// </summary>
    public void Record(Catalog catalog)
    {
        var terms = State.Terms;
        foreach (var entry in catalog.TouchedSince(Catalog))
            MetaTerms.Intern(entry, terms);
        State = (State with { Catalog = catalog, TermCount = terms.Count }).InForce();
    }

    /// <summary>The one place where the statements of datasets change. A dataset has at most one edit.</summary>
    public void Apply(IReadOnlyList<Edit> edits)
    {
        if (edits.Count == 0)
            return;
        State = WriteGuard.Step(Access, edits);
        written.UnionWith(edits.Select(edit => edit.Dataset.Id));
        foreach (var edit in edits.Where(edit => edit.Notes.Count > 0))
            Deliver(edit);
    }

    /// <summary>Removes a dataset with its statements and notes, which takes Admin.</summary>
    public void RemoveDataset(DatasetEntry dataset)
    {
        Actor.Require(Right.Admin);
        if (NoteIndex.In<LockEntry>(Catalog, dataset.Id).Any(held => NoteGuard.Binds(held, Actor)))
            throw new MrException(
                ErrorId.MrLocked,
                $"The dataset '{dataset.Name}' has locked statements. "
                    + "Unlock them with Get-MrLock | Unlock-MrStatement first."
            );

        State = WriteGuard.JudgeSoFar(State, Monitor).With(dataset, new Content(Assertions.None));
        Catalog = Catalog.Remove(dataset).Remove(NoteIndex.In(Catalog, dataset.Id));
    }

    /// <summary>Keeps statements under a citation's id, where no later write changes them.</summary>
    public void Freeze(CitationEntry citation, Graph statements) =>
        State = State.With(citation.Id, new Content(Assertions.None.Assert(new Assertor(Actor.Id), statements)));

    /// <summary>
    /// Gives a statement an identifier. One whose statement is hidden from the user is as free to them as one that
    /// nobody has given.
    /// </summary>
    public void PutIdentifier(IdentifierEntry wanted)
    {
        var (entry, exists) = NoteNames.Lookup(Access, wanted, Actor.IsOwner ? _ => true : null);
        if (!exists)
        {
            Record(Catalog.Put(entry));
        }
        else if (entry.Place != wanted.Place)
        {
            var dataset = Catalog.Datasets[wanted.Place!.Dataset];
            var name = Catalog.PrefixMap.Shorten(State.Terms.Decode(wanted.Identifier));
            throw new MrException(
                ErrorId.MrAlreadyExists,
                $"In '{dataset.Name}' the identifier {name} names another statement already. Choose another."
            );
        }
    }

    /// <summary>
    /// Lets through, with a warning each, the faults that this call has brought to the meta level. It takes Admin.
    /// </summary>
    public void AcceptMetaFaults()
    {
        Actor.Require(Right.Admin);
        List<MetaFault> faults = [.. MetaFaults.NewSince(start, Access)];
        faults.ForEach(fault => Monitor.Warn(fault.Message));
        State = State with
        {
            Write = Write with { AcceptedFaults = Write.AcceptedFaults.Union(faults.Select(fault => fault.Key)) },
        };
    }

    /// <summary>Ends a restore of some datasets, and refuses it if it has changed what a Deny means.</summary>
    /// <param name="present">The state before it.</param>
    /// <param name="past">The state that was restored.</param>
    public void EndRestore(Snapshot present, Snapshot past, IReadOnlySet<int> datasets, bool includesSecurity)
    {
        if (!Actor.IsAdmin)
            return;
        var later = present.Catalog.Datasets.Where(dataset =>
            datasets.Contains(dataset.Id) && !past.Catalog.Datasets.Has(dataset.Id)
        );
        MeaningGuard.CheckEmptied(State, later.Where(dataset => present.ContentOf(dataset).Count > 0));
        if (!includesSecurity)
            MeaningGuard.CheckRevived(past, Access, datasets.Where(id => !present.Catalog.Datasets.Has(id)));
        new DenyComparer(present, Access).Warn("With the restored state");
    }

    /// <summary>
    /// Applies one record of a batch. If it fails, the state is as it was before, and the error is returned.
    /// </summary>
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

    /// <summary>Makes every check on the write so far.</summary>
    public void EndWrite() => State = WriteGuard.Close(State, Monitor);

    /// <summary>
    /// Applies what the editors have collected, and makes the checks that concern the call as a whole.
    /// </summary>
    /// <param name="endsWrite">False if further calls of a transaction may belong to the same write.</param>
    public void Finish(bool endsWrite)
    {
        BeforeChecks?.Invoke();
        if (Actor.IsAdmin)
        {
            MetaGuard.CheckCycles(start, Access);
            MeaningGuard.Check(start, Access);
            IdleAxioms.WarnOfNew(start, State, Monitor);
        }

        if (endsWrite)
            EndWrite();
        LastCheck?.Invoke();
    }

    /// <summary>Attaches the notes of an edit to its statements. They keep their authors.</summary>
    private void Deliver(Edit edit)
    {
        foreach (var note in edit.Notes.Where(note => NoteIndex.StatementsOf(note).All(edit.Added.Contains)))
        {
            var arrived = note with { Place = note.Place! with { Dataset = edit.Dataset.Id } };
            if (arrived is IdentifierEntry identifier)
                PutIdentifier(identifier);
            else if (arrived is AnnotationEntry annotation)
                PutCopy(annotation);
            else
                PutCopy((ProvenanceEntry)arrived);
        }
    }

    private void PutCopy<T>(T note)
        where T : NoteEntry
    {
        var (named, exists) = NoteNames.Lookup(Access, note, isReadable: other => other.User == note.User);
        if (!exists)
            Record(Catalog.Put(named));
    }
}
