using MetaReasons.Authorization.Actors;
using MetaReasons.Authorization.Committing;
using MetaReasons.Authorization.Copying;
using MetaReasons.Authorization.Notes;
using MetaReasons.Authorization.Rules;
using MetaReasons.Authorization.Writing;
using MetaReasons.Engine;
using MetaReasons.Engine.Terms;
using MetaReasons.State.Contents;
using MetaReasons.State.Entries;

namespace MetaReasons.Authorization.Views;

/// <summary>
/// The changes of one call, made as one user. Every feature writes through one. Each way to change the store meets its
/// checks by itself, and there is no way to the snapshot but <see cref="Privileged"/>.
/// </summary>
internal sealed class Update(Writer writer)
{
    private readonly Dictionary<Type, object> editors = [];

    public Actor Actor => writer.Actor;

    public ProgressMonitor Monitor => writer.Monitor;

    /// <summary>What the actor may see of the state so far.</summary>
    public UserView View => field?.Privileged.Access == writer.Access ? field : field = new UserView(writer.Access);

    /// <summary>The store's terms. Those that are added here are kept if the update is.</summary>
    public TermSource Terms => writer.State.Terms;

    /// <summary>The catalog as in <see cref="View"/>. Only an administrator may set it.</summary>
    public Catalog Catalog
    {
        get => writer.Catalog.WithoutPrivate;
        set => writer.Catalog = writer.Catalog.HasPrivate ? value.WithPrivateOf(writer.Catalog) : value;
    }

    /// <summary>The catalog for an edit that takes Admin, so that not even its errors reach anyone else.</summary>
    public Catalog CatalogForAdmin
    {
        get
        {
            Actor.Require(Right.Admin);
            return Catalog;
        }
    }

    /// <inheritdoc cref="Writer.Written"/>
    public IReadOnlySet<int> Written => writer.Written;

    public Arrivals Arrivals => new(Actor, Terms);

    public LockWriter LockWriter => new(writer);

    public AnnotationWriter AnnotationWriter => new(writer);

    public AtomWriter AtomWriter => new(writer);

    public VersionWriter Versions => new(writer);

    /// <summary>The way to what the user may not see or change. The architecture tests list who may use it.</summary>
    public Writer Privileged => writer;

    /// <inheritdoc cref="Writer.LastCheck"/>
    public Action? LastCheck
    {
        get => writer.LastCheck;
        set => writer.LastCheck = value;
    }

    /// <summary>Changes statements, as the actor. A dataset has at most one edit.</summary>
    public void Apply(IReadOnlyList<Edit> edits) => writer.Apply([.. edits.Select(AsOwnEdit)]);

    /// <summary>True if every dataset has the same assertions as in an earlier view of this update.</summary>
    public bool HasStatementsOf(UserView earlier)
    {
        var (then, now) = (earlier.Privileged.Access.Snapshot, writer.State);
        bool IsSame(int dataset)
        {
            var old = then.Contents.GetValueOrDefault(dataset, Content.Empty);
            return new ContentChange(old, now.Contents[dataset], Monitor).ByAssertor.Count == 0;
        }

        return now.Edited.All(IsSame);
    }

    /// <inheritdoc cref="Writer.RemoveDataset"/>
    public void RemoveDataset(DatasetEntry dataset) => writer.RemoveDataset(dataset);

    /// <summary>Gives an identifier to a statement that this call adds.</summary>
    public void AddIdentifier(Place place, int identifier) =>
        writer.PutIdentifier(new IdentifierEntry(place, Actor.Id, identifier) { Id = 0, Name = "" });

    /// <summary>Adds or replaces a security class, with the members that its query gives now. It takes Admin.</summary>
    public void PutSecurityClass(SecurityClassEntry type)
    {
        Catalog = CatalogForAdmin.Put(new SecurityClasses(writer.Access).Refreshed(type));
        if (type.UpdatePeriod is not null)
            writer.Session.Transaction.Refreshed.Add(type.Id);
    }

    /// <inheritdoc cref="Writer.AcceptMetaFaults"/>
    public void AcceptMetaFaults() => writer.AcceptMetaFaults();

    /// <inheritdoc cref="Writer.Try"/>
    public MrException? Try(Action record) => writer.Try(record);

    /// <summary>
    /// An update in the same transaction that acts as the user of a view. The two take turns with <see cref="Resume"/>.
    /// </summary>
    public Update As(UserView user) => new(new Writer(writer.Session, user.Actor, Monitor));

    /// <inheritdoc cref="Writer.Resume"/>
    public void Resume() => writer.Resume();

    /// <summary>Runs an action when the call ends, before its checks.</summary>
    public void BeforeChecks(Action flush) => writer.BeforeChecks += flush;

    /// <summary>
    /// The one editor of its type for this call, for editors that keep something from one record to the next.
    /// </summary>
    public T EditorOf<T>(Func<Update, T> make)
        where T : class
    {
        if (!editors.TryGetValue(typeof(T), out var editor))
            editors[typeof(T)] = editor = make(this);
        return (T)editor;
    }

    /// <summary>
    /// The guards judge an edit's additions, so it may assert nothing else, and nothing in another's name.
    /// </summary>
    private Edit AsOwnEdit(Edit edit)
    {
        var isRestore =
            edit.Restores || edit.Exactly is not null || edit.Carried.Owners.Any(owner => owner != Actor.Id);
        var arrivesUnjudged = edit.Arriving.Values.Any(group =>
            group != edit.Added && !group.Except(edit.Added).IsEmpty
        );
        if (isRestore || arrivesUnjudged)
            throw new InvalidOperationException("An edit may assert only its own additions, and only as the actor.");
        return edit.Carried.All.IsEmpty
            ? edit
            : edit with
            {
                Carried = edit.Carried.Without(by => edit.Carried.By(by).Except(edit.Added)),
            };
    }
}
