using MetaReasons.Authorization.Integrity;
using MetaReasons.Authorization.Views;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Rules.Checks;
using MetaReasons.Engine.Terms;
using MetaReasons.Features.Data;
using MetaReasons.State.Entries;
using MetaReasons.State.Input;
using MetaReasons.Syntax.Formats;

namespace MetaReasons.Features.Meta;

/// <summary>
/// Imports, switches and removes metatheories, which takes Admin. <see cref="MetaGuard"/> judges the outcome.
/// </summary>
internal sealed class MetatheoryEditor(Update update)
{
    /// <summary>All the file's graphs count as one. A theory that is replaced stays enabled or disabled.</summary>
    /// <returns>The theory's name.</returns>
    public string Import(ImportFile file, bool replace)
    {
        var theories = update.CatalogForAdmin.Metatheories;
        var name = Names.CheckedForList(file.Input.Name ?? RdfFormats.NameOf(file.Input.Path), "metatheory");
        var old = theories.Find(name);
        if (old is { BuiltIn: true })
            throw Errors.Invalid(
                $"The metatheory '{old.Name}' is built in and cannot be replaced. Import the file with another -Name."
            );
        if (old is not null && !replace)
            throw new MrException(
                ErrorId.MrAlreadyExists,
                $"There is already a metatheory '{old.Name}'. Replace it with -Force, or give another -Name."
            );

        var axioms = update.Imports.Intern(file.Document);
        if (axioms.IsEmpty)
            throw Errors.Invalid(
                $"The file '{file.Input.Path}' holds no statements. Give the file with the metatheory's axioms."
            );
        WarnOfUnused(name, axioms);
        var statements = axioms.All().SelectMany(triple => new[] { triple.S, triple.P, triple.O });
        var entry = new MetatheoryEntry([.. statements], MainNamespace(axioms), old?.Enabled ?? true, BuiltIn: false)
        {
            Id = old?.Id ?? update.Catalog.NextId,
            Name = old?.Name ?? name,
        };
        update.Catalog = update.Catalog.Put(entry);
        update.Prefixes.Adopt(file.Document.Prefixes);
        return entry.Name;
    }

    public void SetEnabled(string name, bool enabled)
    {
        var theory = update.CatalogForAdmin.Metatheories.Get(name);
        if (theory.Enabled == enabled)
            return;
        if (theory.Name == BuiltInNames.Derivability)
            throw Errors.Invalid(
                $"The metatheory '{theory.Name}' links datasets to their sources, so it cannot be disabled. "
                    + "Remove a link with Set-MrDataset -DerivedFrom."
            );
        update.Catalog = update.Catalog.Put(theory with { Enabled = enabled });
    }

    public void Remove(string name)
    {
        var theory = update.CatalogForAdmin.Metatheories.Get(name);
        if (theory.BuiltIn)
            throw Errors.Invalid(
                $"The metatheory '{theory.Name}' is built in and cannot be removed. "
                    + "Switch it off with Disable-MrMetatheory."
            );
        update.Catalog = update.Catalog.Remove(theory);
    }

    private void WarnOfUnused(string name, Graph axioms)
    {
        new IdleAxioms(update.Terms, update.Catalog.PrefixMap, update.Monitor).Warn(name, axioms, known: Graph.Empty);
        if (axioms[Owl.Imports].Count > 0)
            update.Monitor.Warn(
                $"The metatheory '{name}' has an owl:imports, which is never followed. "
                    + "Import the other ontology as a metatheory too."
            );
    }

    private string? MainNamespace(Graph axioms)
    {
        var terms = update.Terms;
        return axioms
            .All()
            .Select(triple => triple.S)
            .Distinct()
            .Where(id => terms.IsIri(id) && !axioms.Contains(new Triple(id, Rdf.Type, Owl.Ontology)))
            .Select(id => terms.Decode(id).Value)
            .CountBy(iri => iri[..(iri.AsSpan().LastIndexOfAny("#/:") + 1)])
            .OrderByDescending(space => space.Value)
            .ThenBy(space => space.Key, StringComparer.Ordinal)
            .FirstOrDefault()
            .Key;
    }
}
