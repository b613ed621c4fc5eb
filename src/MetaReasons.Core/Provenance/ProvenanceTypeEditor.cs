using MetaReasons.Core.Data;
using MetaReasons.Core.State;

namespace MetaReasons.Core.Provenance;

/// <summary>Adds and removes provenance types, which takes Admin.</summary>
internal sealed class ProvenanceTypeEditor(Update update)
{
    public ProvenanceType New(string name, IReadOnlyList<string> attributes)
    {
        var catalog = update.Administered;
        name = Names.Checked(name, "provenance type");
        if (new ProvenanceTypes(catalog).Find(name) is { } other)
            throw new MrException(ErrorId.MrAlreadyExists, $"There is already a provenance type named '{other.Name}'. Choose another name.");
        if (attributes.Count == 0)
            throw Errors.Invalid($"The provenance type '{name}' has no attributes. List them with -Attribute.");
        var type = new ProvenanceTypeEntry([.. attributes.Select(each => Names.Listable(each, "provenance attribute")).Distinct(StringComparer.OrdinalIgnoreCase)])
        {
            Id = catalog.NextId,
            Name = name,
        };
        update.Catalog = catalog.Put(type);
        return ProvenanceTypes.Describe(type);
    }

    public ProvenanceType Remove(string name)
    {
        var type = new ProvenanceTypes(update.Administered).Named(name);
        if (type == ProvenanceTypes.DublinCore)
            throw Errors.Invalid($"The provenance type '{type.Name}' is built in. Only those made with New-MrProvenanceType can be removed.");
        if (update.Catalog.Of<ProvenanceEntry>().Unordered.Any(atom => type.Name.Equals(atom.Type, StringComparison.OrdinalIgnoreCase)))
            throw Errors.InUse($"The provenance type '{type.Name}' has atoms. Remove them with Get-MrProvenance -Type | Remove-MrProvenance first.");
        update.Catalog = update.Catalog.Remove(type);
        return ProvenanceTypes.Describe(type);
    }

    /// <summary>Gives restored atoms their types back, or the attributes that a newer type of the same name lacks.</summary>
    public void Restore(Catalog then)
    {
        foreach (var old in then.Of<ProvenanceTypeEntry>())
        {
            var today = update.Catalog.Of<ProvenanceTypeEntry>().Find(old.Name);
            if (today?.Id != old.Id && update.Catalog.Of<ProvenanceEntry>().Unordered.Any(atom => atom.Type == old.Name && then.Of<ProvenanceEntry>().Has(atom.Id)))
                update.Catalog = update.Catalog.Put(today is null ? old : today with { Attributes = [.. today.Attributes.Union(old.Attributes, StringComparer.OrdinalIgnoreCase)] });
        }
    }
}
