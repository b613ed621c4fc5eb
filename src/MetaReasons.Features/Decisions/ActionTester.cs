using MetaReasons.Authorization.Reading;
using MetaReasons.Authorization.Views;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Rules.Closures;
using MetaReasons.Engine.Terms;
using MetaReasons.Features.Administration;
using MetaReasons.State.Closures;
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
        var closure = Close(meta, request);
        if (target is null && IsProhibitedForWantOfObject(meta, request, closure))
            return false;
        return closure.Conflicts.Count == 0
            && closure.Holds(new Triple(terms.Request, Rdf.Type, terms.Permitted))
            && !closure.Holds(new Triple(terms.Request, Rdf.Type, terms.Prohibited));
    }

    /// <summary>
    /// Without an object, a request meets every "object only C". That may prohibit it, and never permits it.
    /// </summary>
    private bool IsProhibitedForWantOfObject(MetaLevel meta, List<Triple> request, Closure closure)
    {
        var terms = meta.Facts.Terms;
        List<Triple> met =
        [
            .. from restriction in closure.Statements.Match(Vocabulary.None, Owl.OnProperty, terms.Object)
            where closure.Statements.Match(restriction.S, Owl.AllValuesFrom, Vocabulary.None).Any()
            select new Triple(terms.Request, Rdf.Type, restriction.S),
        ];
        return met.Count > 0
            && Close(meta, [.. request, .. met]).Holds(new Triple(terms.Request, Rdf.Type, terms.Prohibited));
    }

    /// <summary>
    /// The request has no other subject or object than those given. So it meets "subject only C" if its subject is a C,
    /// which no rule could conclude.
    /// </summary>
    private Closure Close(MetaLevel meta, List<Triple> request)
    {
        var values = request.FindAll(triple => triple.P != Rdf.Type);
        while (true)
        {
            var closure = meta.ClosureWith(Graph.Of(request), access.Monitor);
            List<Triple> met =
            [
                .. from value in values
                from restriction in closure.Statements.Match(Vocabulary.None, Owl.OnProperty, value.P)
                from only in closure.Statements.Match(restriction.S, Owl.AllValuesFrom, Vocabulary.None)
                where only.O == Owl.Thing || closure.Holds(new Triple(value.O, Rdf.Type, only.O))
                select new Triple(value.S, Rdf.Type, restriction.S),
            ];
            if (met.TrueForAll(request.Contains))
                return closure;
            request = [.. request.Union(met)];
        }
    }
}
