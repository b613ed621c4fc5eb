using MetaReasons.Core.Data;
using MetaReasons.Core.Security;
using MetaReasons.Core.State;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Core.Meta;

/// <summary>Adds and removes the assertions of the meta level, which takes Admin.</summary>
internal sealed class MetaAssertionEditor(Update update)
{
    public Statement Add(MetaAssertionInput input)
    {
        var statement = Resolve(input);
        var (_, predicate, value) = new TermReader(update.Catalog).Statement(statement);
        update.UnknownTerms.WarnOfNearMisses("The assertion", [predicate.Value == Rdf.Namespace + "type" ? value.Value : predicate.Value]);
        return update.Statements.Add(DatasetEntry.MetaName, statement);
    }

    /// <summary>A link that -DerivedFrom made can be removed here too.</summary>
    public Statement Remove(MetaAssertionInput input)
    {
        var statement = Resolve(input);
        var datasets = update.Catalog.Datasets;
        var (s, p, o) = new TermReader(update.Catalog).Statement(statement);
        if (p.Value != MetaTerms.Core + "derivedFrom" || datasets.FindIri(s.Value) is not { } dataset || datasets.FindIri(o.Value) is not { } source || !dataset.DerivedFrom.Contains(source.Id))
            return update.Statements.Remove(DatasetEntry.MetaName, statement);
        update.Datasets.Set(new DatasetInput(dataset.Name) { DerivedFrom = datasets.NamesOf(update.State.Lineage.Direct(dataset).Except([source.Id])) });
        return new Statement(DatasetEntry.MetaName, s, p, o, Origin.Asserted, update.Catalog.PrefixMap);
    }

    /// <summary>Withdraws the mr:derivedFrom statements that lead from a dataset to others, since its entry now lists its sources.</summary>
    public void ForgetLinks(DatasetEntry dataset) => Forget(dataset, (asserted, id) =>
        asserted.Match(id, update.State.Meta.Facts.Terms.DerivedFrom, Vocabulary.None).Where(link => update.State.DatasetWithId(link.O) is not null));

    /// <summary>Withdraws what is said of a dataset that is being removed, so that a new one with its name does not inherit its labels.</summary>
    public void Forget(DatasetEntry dataset)
    {
        if (update.Catalog.Users.FindIri(dataset.Iri) is null && update.Catalog.Roles.FindIri(dataset.Iri) is null)
            Forget(dataset, About);
        else
            WarnIfMentioned(dataset);
    }

    /// <summary>What is said of a user or role is provenance too, so it stays when they go.</summary>
    public void WarnIfMentioned(ResourceEntry entry)
    {
        if (Find(entry, About).Count is > 0 and var count)
            update.Monitor.Warn($"The meta level keeps {count} assertions about '{entry.Name}', and they will hold for whatever gets that name next. Remove them with Remove-MrMetaAssertion if they should not.");
    }



    private static IEnumerable<Triple> About(Graph asserted, int id) =>
        asserted.Match(id, Vocabulary.None, Vocabulary.None).Concat(asserted.Match(Vocabulary.None, Vocabulary.None, id));

    private void Forget(DatasetEntry dataset, Func<Graph, int, IEnumerable<Triple>> pick)
    {
        if (Find(dataset, pick) is { IsEmpty: false } statements)
            update.Statements.Apply([new Edit(update.Catalog.Meta) { Removed = statements }]);
    }

    private Graph Find(ResourceEntry entry, Func<Graph, int, IEnumerable<Triple>> pick) =>
        update.State.ContentOf(update.Catalog.Meta) is { Count: > 0 } content && update.State.Terms.Find(Term.Iri(entry.Iri)) is not Vocabulary.None and var id
            ? Graph.Of(pick(content.Load(update.Monitor).All, id))
            : Graph.Empty;

    private StatementInput Resolve(MetaAssertionInput input)
    {
        update.Actor.Require(Right.Admin, "Writing to the meta level");
        var names = new MetaNames(update.Access);
        var statement = input.Resolve(names);
        if (statement.Predicate is not { } predicate || new TermReader(update.Catalog).Iri(predicate) is not (MetaTerms.Rbac + "ssod" or MetaTerms.Rbac + "dsod"))
            return statement;

        // Only roles exclude each other, so here their names ignore case and win over those of users and datasets.
        TermInput? Role(TermInput? given) => given is { Term: null } && update.Catalog.Roles.Find(given.Text.Trim()) is { } role ? Term.Iri(role.Iri) : (TermInput?)null;
        return statement with { Subject = Role(input.Statement.Subject) ?? statement.Subject, Object = Role(input.Statement.Object) ?? statement.Object };
    }
}
