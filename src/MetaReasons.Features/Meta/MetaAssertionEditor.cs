using MetaReasons.Authorization.Views;
using MetaReasons.Engine.Terms;
using MetaReasons.Features.Data;
using MetaReasons.Features.Shared;
using MetaReasons.State.Entries;
using MetaReasons.State.Input;

namespace MetaReasons.Features.Meta;

/// <summary>Adds and removes the assertions of the meta level, which takes Admin.</summary>
internal sealed class MetaAssertionEditor(Update update)
{
    public Statement Add(MetaAssertionInput input)
    {
        var statement = Resolve(input);
        var (_, predicate, value) = new TermReader(update.Catalog).Statement(statement);
        update.UnknownTerms.WarnOfNearMisses(
            "The assertion",
            [predicate.Value == Rdf.Namespace + "type" ? value.Value : predicate.Value]
        );
        return update.Statements.Add(DatasetEntry.MetaName, statement);
    }

    /// <summary>A link that -DerivedFrom made can be removed here too.</summary>
    public Statement Remove(MetaAssertionInput input)
    {
        var statement = Resolve(input);
        var datasets = update.Catalog.Datasets;
        var (s, p, o) = new TermReader(update.Catalog).Statement(statement);
        if (
            p.Value != MetaTerms.Core + "derivedFrom"
            || datasets.FindIri(s.Value) is not { } dataset
            || datasets.FindIri(o.Value) is not { } source
            || !dataset.DerivedFrom.Contains(source.Id)
        )
            return update.Statements.Remove(DatasetEntry.MetaName, statement);
        update.Datasets.Set(
            new DatasetInput(dataset.Name)
            {
                DerivedFrom = datasets.NamesOf(update.View.Lineage.Direct(dataset).Except([source.Id])),
            }
        );
        return new Statement(DatasetEntry.MetaName, s, p, o, Origin.Asserted, update.Catalog.PrefixMap);
    }

    private StatementInput Resolve(MetaAssertionInput input)
    {
        update.Actor.Require(Right.Admin, "Writing to the meta level");
        var names = new MetaNames(update.View);
        var statement = input.Resolve(names);
        if (statement.Predicate is not { } predicate)
            return statement;
        var property = new TermReader(update.Catalog).Iri(predicate);
        if (property is not (MetaTerms.Rbac + "ssod" or MetaTerms.Rbac + "dsod"))
            return statement;

        // Only roles exclude each other, so here their names ignore case and win over those of users and datasets.
        TermInput? Role(TermInput? given) =>
            given is { Term: null } && update.Catalog.Roles.Find(given.Text.Trim()) is { } role
                ? Term.Iri(role.Iri)
                : (TermInput?)null;
        return statement with
        {
            Subject = Role(input.Statement.Subject) ?? statement.Subject,
            Object = Role(input.Statement.Object) ?? statement.Object,
        };
    }
}
