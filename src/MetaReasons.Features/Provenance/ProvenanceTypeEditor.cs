using System.Collections.Immutable;
using MetaReasons.Authorization.Views;
using MetaReasons.State.Entries;
using MetaReasons.State.Input;

namespace MetaReasons.Features.Provenance;

/// <summary>Adds and removes provenance types, which takes Admin.</summary>
internal sealed class ProvenanceTypeEditor(Update update)
{
    public ProvenanceType New(string name, IReadOnlyList<string> attributes)
    {
        var catalog = update.CatalogForAdmin;
        name = Names.Checked(name, "provenance type");
        if (new ProvenanceTypes(catalog).Find(name) is { } other)
            throw new MrException(
                ErrorId.MrAlreadyExists,
                $"There is already a provenance type named '{other.Name}'. Choose another name."
            );
        var type = new ProvenanceTypeEntry(Checked(name, attributes)) { Id = catalog.NextId, Name = name };
        update.Catalog = catalog.Put(type);
        return ProvenanceTypes.Describe(type);
    }

    /// <summary>Makes the type, or gives it exactly these attributes.</summary>
    public void Set(string name, IReadOnlyList<string> attributes)
    {
        if (update.CatalogForAdmin.Of<ProvenanceTypeEntry>().Find(name) is not { } old)
        {
            New(name, attributes);
            return;
        }

        var type = old with { Name = name, Attributes = Checked(name, attributes) };
        var used = update.View.Admin.AttributesInUse(name);
        var lost = used.FirstOrDefault(attribute =>
            !type.Attributes.Contains(attribute, StringComparer.OrdinalIgnoreCase)
        );
        if (lost is not null)
            throw Errors.InUse(
                $"Atoms of the provenance type '{name}' have the attribute '{lost}'. "
                    + "Keep it in the list, or remove those atoms first."
            );
        update.Catalog = update.Catalog.Put(type);
    }

    public ProvenanceType Remove(string name)
    {
        var type = new ProvenanceTypes(update.CatalogForAdmin).Named(name);
        if (type == ProvenanceTypes.DublinCore)
            throw Errors.Invalid(
                $"The provenance type '{type.Name}' is built in. "
                    + "Only those made with New-MrProvenanceType can be removed."
            );
        if (update.View.Admin.AttributesInUse(type.Name).Any())
            throw Errors.InUse(
                $"The provenance type '{type.Name}' has atoms. "
                    + "Remove them with Get-MrProvenance -Type | Remove-MrProvenance first."
            );
        update.Catalog = update.Catalog.Remove(type);
        return ProvenanceTypes.Describe(type);
    }

    private static ImmutableArray<string> Checked(string name, IReadOnlyList<string> attributes)
    {
        if (attributes.Count == 0)
            throw Errors.Invalid($"The provenance type '{name}' has no attributes. List them with -Attribute.");
        var names = attributes.Select(each => Names.CheckedForList(each, "provenance attribute"));
        return [.. names.Distinct(StringComparer.OrdinalIgnoreCase)];
    }
}
