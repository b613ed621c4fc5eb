using MetaReasons.State.Entries;
using MetaReasons.State.Input;

namespace MetaReasons.Features.Provenance;

/// <summary>The provenance types. They are vocabulary, so every user may list them.</summary>
internal sealed class ProvenanceTypes(Catalog catalog)
{
    /// <summary>
    /// The type of the axiom annotations that are not Dublin Core. It has any attribute, and is only read.
    /// </summary>
    public static readonly ProvenanceTypeEntry OfAnnotations = new([]) { Id = -1, Name = "owl:Axiom" };

    public static ProvenanceTypeEntry DublinCore => AtomVocabulary.DublinCore;

    private IEnumerable<ProvenanceTypeEntry> All => catalog.Of<ProvenanceTypeEntry>().Prepend(DublinCore);

    public static ProvenanceType Describe(ProvenanceTypeEntry type) =>
        new(type.Name, [.. type.Attributes], type.Id == DublinCore.Id);

    /// <summary>The attribute as the type spells it.</summary>
    public static string Attribute(ProvenanceTypeEntry type, string name)
    {
        if (type == OfAnnotations)
            return name.Trim();
        var found = type.Attributes.FirstOrDefault(known =>
            known.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase)
        );
        if (found is not null)
            return found;
        var advice = NearMiss.Of(name, type.Attributes) is { } near
            ? $"Did you mean '{near}'?"
            : $"Choose from {string.Join(", ", type.Attributes)}.";
        throw Errors.Invalid($"The provenance type '{type.Name}' has no attribute '{name}'. {advice}");
    }

    public IEnumerable<ProvenanceType> Get(IReadOnlyList<NameFilter>? names) =>
        NameFilter.Select(names, All, Find).Select(Describe);

    public ProvenanceTypeEntry? Find(string name) =>
        DublinCore.Name.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase)
            ? DublinCore
            : catalog.Of<ProvenanceTypeEntry>().Find(name.Trim());

    public ProvenanceTypeEntry Named(string name) =>
        Find(name) ?? throw NamedEntries<ProvenanceTypeEntry>.NotFound(name, All.Select(type => type.Name));

    /// <summary>The same, or the type that axiom annotations have.</summary>
    public ProvenanceTypeEntry NamedForReading(string name) =>
        Find(name) is null && OfAnnotations.Name.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase)
            ? OfAnnotations
            : Named(name);
}
