using MetaReasons.Authorization.Actors;
using MetaReasons.Authorization.Reading;
using MetaReasons.Engine;
using MetaReasons.Engine.Graphs;
using MetaReasons.State.Backend;
using MetaReasons.State.Entries;
using MetaReasons.State.Snapshots;

namespace MetaReasons.Features.Erasing;

/// <summary>All that goes with some erased statements: notes, cited statements, class members and terms.</summary>
internal sealed class ErasurePlan
{
    private readonly Snapshot present;
    private readonly Access owner;
    private readonly ErasedStatements erased;
    private readonly TermUsage usage;
    private readonly HashSet<int> lostNotes = [];
    private readonly HashSet<string> lostCredits;
    private readonly Dictionary<int, CitationErasure> citations = [];

    public ErasurePlan(Snapshot present, ErasedStatements erased, ProgressMonitor monitor)
    {
        this.present = present;
        this.erased = erased;
        owner = new Access(present, Actor.Owner, monitor);
        usage = new TermUsage(present, monitor);

        monitor.Report("Finding what else holds the statements");
        usage.AddMetaLevel();
        var citationIds = History.LastEntries<CitationEntry>().Select(citation => citation.Id).ToHashSet();
        foreach (var dataset in History.StatementHolders().Except(citationIds))
            KeepRestOf(dataset);

        var erasedTerms = erased.All.All().SelectMany(triple => new[] { triple.S, triple.P, triple.O });
        HashSet<int> vanishing = [.. erasedTerms.Where(term => !usage.IsUsed(term))];
        PlanNotes(vanishing);
        PlanCitations(vanishing);
        UnusedTerms = usage.Unused();
        lostCredits = FindLostCredits();
        Members = new MemberErasure(owner, erased, UnusedTerms);
        Values = [.. vanishing.Where(UnusedTerms.Contains).Select(present.Terms.Decode)];
    }

    /// <summary>The terms to forget. That includes those of states that were merged or cleared earlier.</summary>
    public HashSet<int> UnusedTerms { get; }

    public MemberErasure Members { get; }

    /// <summary>The terms of the erased statements that go.</summary>
    public List<Term> Values { get; }

    /// <summary>The names of the datasets that have, or had, some of the same statements and keep them.</summary>
    public List<string> OtherHolders { get; } = [];

    private IHistoryStore History => present.Store.History;

    /// <summary>The versions, citations and annotations of today that would change.</summary>
    public IEnumerable<Entry> ChangedEntries() =>
        [
            .. present.Catalog.Versions.Where(version =>
                erased.AreIn(present.Store.Past.At(present, version.Update), owner.Monitor)
            ),
            .. present.Catalog.Of<CitationEntry>().Where(citation => citations.ContainsKey(citation.Id)),
            .. present.Catalog.Of<AnnotationEntry>().Where(annotation => lostNotes.Contains(annotation.Id)),
        ];

    /// <summary>Gives the rewrite. All that needs a state of the store is read before, and not by it.</summary>
    public Action<IHistoryRewriter> ToRewrite(AuditRedactor audit) =>
        rewriter =>
        {
            foreach (var (dataset, statements) in erased.ByDataset)
                rewriter.EraseStatements(dataset.Id, statements);
            foreach (var (id, citation) in citations.Where(each => !each.Value.Lost.IsEmpty))
                rewriter.EraseStatements(id, citation.Lost);
            rewriter.ReviseEntries<CitationEntry>(old =>
                WithoutLostCredits(citations.GetValueOrDefault(old.Id)?.Revised ?? old)
            );
            rewriter.ReviseEntries<NoteEntry>(note => lostNotes.Contains(note.Id) ? null : note);
            rewriter.ReviseEntries<SecurityClassEntry>(Members.Revise);
            rewriter.ReviseAudit(audit.Redact);
            audit.RedactUnsaved();
            rewriter.EraseTerms(UnusedTerms);
        };

    /// <summary>A citation credits the creators in atoms, which may have gone with their statements.</summary>
    private CitationEntry WithoutLostCredits(CitationEntry citation) =>
        citation.Contributors.Any(lostCredits.Contains)
            ? citation with
            {
                Contributors = citation.Contributors.RemoveAll(lostCredits.Contains),
            }
            : citation;

    private HashSet<string> FindLostCredits()
    {
        var credited = History.LastEntries<CitationEntry>().SelectMany(citation => citation.Contributors).ToHashSet();
        credited.ExceptWith(History.AllVersions<UserEntry>().Select(user => user.Name).Append(Actor.OwnerName));
        return credited.Count == 0
            ? []
            : [.. UnusedTerms.Select(term => present.Terms.Decode(term).Value).Where(credited.Contains)];
    }

    private void KeepRestOf(int dataset)
    {
        var rest = History.EverAsserted(dataset, owner.Monitor).Without(_ => erased.In(dataset));
        usage.Add(rest);
        if (!rest.All.Intersect(erased.All).IsEmpty && History.LastEntry(dataset) is { } holder)
            OtherHolders.Add(holder.Name);
    }

    private void PlanNotes(HashSet<int> vanishing)
    {
        bool IsLost(NoteEntry note) =>
            note.Place is { } place
                ? NoteIndex.StatementsOf(note).Any(erased.In(place.Dataset).Contains)
                : note is AnnotationEntry annotation && vanishing.Contains(annotation.Term);

        var notes = History.AllVersions<NoteEntry>().ToList();
        lostNotes.UnionWith(notes.Where(IsLost).Select(note => note.Id));
        foreach (var note in notes.Where(note => !lostNotes.Contains(note.Id)))
            usage.Add(note);
    }

    private void PlanCitations(HashSet<int> vanishing)
    {
        foreach (var citation in History.LastEntries<CitationEntry>())
        {
            var change = CitationErasure.Of(citation, owner, erased, vanishing, lostNotes);
            if (change is not null)
                citations[citation.Id] = change;
            usage.Add(History.EverAsserted(citation.Id, owner.Monitor).Without(_ => change?.Lost ?? Graph.Empty));
        }
    }
}
