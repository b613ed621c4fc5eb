using System.Collections;
using System.Management.Automation;
using MetaReasons.Features.Provenance;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Data;

namespace MetaReasons.PowerShell.Provenance;

/// <summary>Reads a provenance atom and what it is on, from a cmdlet's arguments or from a piped atom.</summary>
internal static class ProvenanceArguments
{
    public static ProvenanceInput Read(
        IStatementParameters given,
        string? dataset,
        string? axiom,
        string? type = null,
        IDictionary? attributes = null
    )
    {
        var atom = given.InputObject?.BaseObject as ProvenanceAtom;

        // A record with its whole statement in one column would otherwise be taken for the whole dataset.
        if (atom is null && given.Subject is null && axiom is null && HasStatementColumn(given.InputObject))
            throw Errors.Invalid(
                "The record has its statement in one column. "
                    + "Pipe the statement or the atom itself, or give the columns Subject, Predicate and Object."
            );

        var isExact = atom is not null && ReferenceEquals(atom.Attribute, attributes);
        return new()
        {
            Dataset = dataset,
            Statement = atom?.Statement is { } piped ? Arguments.Statement(piped) : IStatementParameters.Read(given),
            Axiom = atom?.Statement is null ? axiom : null,
            Conflict = given.Subject is null && axiom is null ? given.InputObject?.BaseObject as ConflictInfo : null,
            Type = type,
            Attributes = isExact ? [.. StoredAttributes(atom!)] : [.. GivenAttributes(attributes)],
            IsExact = isExact,
        };
    }

    private static bool HasStatementColumn(PSObject? record) =>
        !CellValue.IsEmpty(record?.Properties[nameof(ProvenanceAtom.Statement)]?.Value);

    private static IEnumerable<(string, object)> StoredAttributes(ProvenanceAtom atom) =>
        atom.Terms.Select(each => (each.Name, (object)each.Value));

    private static IEnumerable<(string, object)> GivenAttributes(IDictionary? attributes) =>
        Arguments.Values(attributes).SelectMany(pair => ValuesOf(pair.Key, pair.Value));

    private static IEnumerable<(string, object)> ValuesOf(string name, object value)
    {
        List<object?> items = value is IEnumerable many and not (string or byte[] or IDictionary)
            ? [.. many.Cast<object?>().Select(CellValue.Unwrap)]
            : [value];
        if (items.Count == 0 || items.Exists(item => item is null or ""))
            throw Errors.Invalid($"The attribute '{name}' has an empty value. Give it one, or leave it out.");
        return items.Select(item => (name, item!));
    }
}
