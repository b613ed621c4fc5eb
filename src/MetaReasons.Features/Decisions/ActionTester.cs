using MetaReasons.Authorization.Reading;
using MetaReasons.Authorization.Views;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;
using MetaReasons.Features.Administration;
using MetaReasons.State.Input;

namespace MetaReasons.Features.Decisions;

/// <summary>Asks the policies of the meta level about a request.</summary>
internal sealed class ActionTester(Access access)
{
    /// <summary>
    /// True if a request of this class by the user would be permitted and not prohibited. Nothing is stored.
    /// </summary>
    /// <param name="user">Null for whoever is acting.</param>
    public bool Test(string? user, TermInput action, string? dataset, IReadOnlyList<string>? activeRoles = null)
    {
        var theirs = user is null
            ? access.ForSelf(activeRoles)
            : access.For(new SecurityReader(new UserView(access)).SelectUsers([user])[0], activeRoles);
        if (theirs.Actor.User is not { } subject)
            throw Errors.Invalid("The store's owner is no subject of the meta level. Name a user with -User.");
        var iri = new TermReader(access.Catalog).Iri(action);
        var target = dataset is null ? null : access.Dataset(dataset);
        var meta = theirs.WithActiveRolesMirrored.Snapshot.Meta;
        var type = access.Snapshot.NewScope().Find(Term.Iri(iri));
        var terms = meta.Facts.Terms;
        if (type == Vocabulary.None && access.Actor.IsAdmin)
            access.Monitor.Warn(
                $"The action {access.Catalog.PrefixMap.Shorten(iri)} is found nowhere in the store. Check its spelling."
            );
        if (type == Vocabulary.None || !subject.Enabled)
            return false;

        List<Triple> request =
        [
            new(terms.Request, Rdf.Type, type),
            new(terms.Request, terms.Subject, meta.Facts.Id(subject)),
        ];
        if (target is not null)
            request.Add(new(terms.Request, terms.Object, meta.Facts.Id(target)));
        var closure = meta.ClosureWith(Graph.Of(request), access.Monitor);
        return closure.Conflicts.Count == 0
            && closure.Holds(new Triple(terms.Request, Rdf.Type, terms.Permitted))
            && !closure.Holds(new Triple(terms.Request, Rdf.Type, terms.Prohibited));
    }
}
