using MetaReasons.Authorization.Rules;
using MetaReasons.Authorization.Views;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Features.Tables;

/// <summary>
/// The properties that a dataset has already, or that a rule names. A column must find its own again, or next week's
/// header SALARY would slip past a Deny on Salary.
/// </summary>
internal sealed class KnownProperties
{
    private readonly UserView view;
    private readonly Dictionary<string, Term?> examples = [];

    public KnownProperties(UserView view, string dataset)
    {
        this.view = view;
        var statements = view.FindDataset(dataset) is { } entry ? view.Visible(entry).Base(view.Monitor) : Graph.Empty;
        foreach (var property in statements.Predicates)
            examples[view.Terms.Decode(property).Value] = view.Terms.Decode(
                statements.Match(Vocabulary.None, property, Vocabulary.None).First().O
            );
        if (!view.Actor.IsAdmin)
            return;
        foreach (var rule in view.Catalog.Rules)
        {
            var restriction = rule.Restriction;
            foreach (var iri in restriction.Query is null ? restriction.Property : PolicyQuery.IrisOf(restriction))
                examples.TryAdd(iri, null);
        }
    }

    /// <summary>The IRI, or the known one that differs from it only in case.</summary>
    public string Spelling(string iri)
    {
        if (
            examples.ContainsKey(iri)
            || examples.Keys.FirstOrDefault(known => known.Equals(iri, StringComparison.OrdinalIgnoreCase))
                is not { } other
        )
            return iri;
        var prefixes = view.Catalog.PrefixMap;
        view.Monitor.Warn(
            $"The column {prefixes.Shorten(iri)} is read as {prefixes.Shorten(other)}, which the store has already."
        );
        return other;
    }

    /// <summary>
    /// Throws if a column seems to have been renamed past a Deny: the table lacks a denied property of the dataset, and
    /// has one that nothing knows.
    /// </summary>
    public void RequireNoRenaming(IReadOnlyCollection<TableColumn> columns)
    {
        if (
            !view.Actor.IsAdmin
            || columns.FirstOrDefault(column => !examples.ContainsKey(column.Property.Value)) is not { } fresh
        )
            return;
        var lost =
            from rule in view.Catalog.Rules
            where rule.Effect == Effect.Deny
            from iri in PolicyQuery.IrisOf(rule.Restriction)
            where
                examples.GetValueOrDefault(iri) is not null && !iri.StartsWith(Rdf.Namespace, StringComparison.Ordinal)
            where !columns.Any(column => column.Property.Value == iri)
            select (rule.Name, Property: view.Catalog.PrefixMap.Shorten(iri));
        if (lost.FirstOrDefault() is ({ } deny, var property))
            throw Errors.InUse(
                $"The Deny '{deny}' names {property}, which this table lacks, and the column '{fresh.Name}' is new. "
                    + "If the column was renamed, add its new name to the rule. If not, give -Force."
            );
    }

    /// <summary>
    /// The property that Get-MrResource gave this name, with a value that it has; null if there is none.
    /// </summary>
    public (string Iri, Term? Example)? Named(string column)
    {
        var iri = examples
            .Keys.Append(Rdf.Namespace + "type")
            .Where(known => ResourceReader.NamesOf(known, view.Catalog).Take(2).Contains(column))
            .OrderBy(known => !known.StartsWith(view.Catalog.Namespace, StringComparison.Ordinal))
            .FirstOrDefault();
        return iri is null ? null : (iri, examples.GetValueOrDefault(iri, Term.Iri(iri)));
    }
}
