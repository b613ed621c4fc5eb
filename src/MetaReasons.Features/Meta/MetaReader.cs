using MetaReasons.Core.Data;
using MetaReasons.Core.Security;
using MetaReasons.Core.Sparql;
using MetaReasons.Core.State;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Core.Meta;

/// <summary>Reads the meta level, which takes Admin or a rule that names it.</summary>
internal sealed class MetaReader(Access access)
{
    public DatasetEntry Meta => access.Knows(access.Catalog.Meta)
        ? access.Catalog.Meta
        : throw Errors.Denied($"Reading the meta level takes Admin or a rule that names it, and the user '{access.Actor.Name}' has neither. Ask an administrator.");

    /// <summary>The statements that match, inferred ones too. Those about the metatheories' own terms are left out, unless they are asserted or asked for by subject.</summary>
    /// <param name="metatheories">Keeps only the statements whose property or class is in one of these.</param>
    public IEnumerable<Statement> Assertions(MetaAssertionInput filter, IReadOnlyList<NameFilter>? metatheories = null, IReadOnlyCollection<Origin>? origins = null)
    {
        var statements = new StatementReader(access).Get([Meta.Name], filter.Resolve(new MetaNames(access)), origins);
        var schema = filter.Statement.Subject is not null ? [] : access.Catalog.Metatheories.Where(theory => theory.Enabled)
            .SelectMany(theory => theory.Triples()).Select(triple => triple.S).Distinct()
            .Select(id => access.Snapshot.Terms.Decode(id).Value).Where(iri => !access.Catalog.Names(iri)).ToHashSet();
        var vocabulary = metatheories is null ? null
            : new MetatheoryReader(access).Get(metatheories).SelectMany(theory => theory.Classes.Concat(theory.Properties)).Select(term => term.Iri).ToHashSet();
        return statements
            .Where(statement => statement.Origin == Origin.Asserted || !(schema.Contains(statement.Subject.Value) || statement.Predicate.Value == MetaTerms.Core + "itself"
                || (filter.Statement.Subject is null && statement.Subject.Kind == TermKind.Blank)))
            .Where(statement => vocabulary?.Contains((statement.Predicate.Value == Rdf.Namespace + "type" ? statement.Object : statement.Predicate).Value) != false);
    }

    /// <summary>The ids of the datasets that a SELECT returns from what the user can see of the meta level.</summary>
    public HashSet<int> DatasetsSelectedBy(string storedQuery)
    {
        var terms = access.Snapshot.NewScope();
        var context = new QueryContext(new VisibleGraphs(access, null, terms, [Meta]), terms, access.Monitor) { IriSubstitutions = PolicyQuery.Substitutions(access.Actor) };
        return [.. PolicyQuery.Of(storedQuery).Query.Select(context).Select(row => access.Snapshot.DatasetWithId(row[0])).OfType<DatasetEntry>().Select(dataset => dataset.Id)];
    }

    /// <summary>Whether a request of this class by the user would be permitted and not prohibited. Nothing is stored.</summary>
    /// <param name="user">Null for whoever is acting.</param>
    public bool TestAction(string? user, TermInput action, string? dataset, IReadOnlyList<string>? activeRoles = null)
    {
        if (access.AsItWas is not null)
            return new MetaReader(History.TimeTravel.WithRulesOfItsTime(access)).TestAction(user, action, dataset, activeRoles);
        var theirs = user is null ? access.ForSelf(activeRoles) : access.For(new SecurityReader(access).SelectUsers([user])[0], activeRoles);
        if (theirs.Actor.User is not { } subject)
            throw Errors.Invalid("The store's owner is no subject of the meta level. Name a user with -User.");
        var iri = new TermReader(access.Catalog).Iri(action);
        var target = dataset is null ? null : access.Dataset(dataset);
        var meta = theirs.WithActiveRolesMirrored.Snapshot.Meta;
        var type = access.Snapshot.NewScope().Find(Term.Iri(iri));
        var terms = meta.Facts.Terms;
        if (type == Vocabulary.None && access.Actor.IsAdmin)
            access.Monitor.Warn($"The action {access.Catalog.PrefixMap.Shorten(iri)} is found nowhere in the store. Check its spelling.");
        if (type == Vocabulary.None || !subject.Enabled)
            return false;

        List<Triple> request = [new(terms.Request, Rdf.Type, type), new(terms.Request, terms.Subject, meta.Facts.Id(subject))];
        if (target is not null)
            request.Add(new(terms.Request, terms.Object, meta.Facts.Id(target)));
        var closure = meta.Supposing(Graph.Of(request), access.Monitor);
        return closure.Conflicts.Count == 0
            && closure.Holds(new Triple(terms.Request, Rdf.Type, terms.Permitted))
            && !closure.Holds(new Triple(terms.Request, Rdf.Type, terms.Prohibited));
    }
}
