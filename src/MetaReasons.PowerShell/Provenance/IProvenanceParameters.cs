using System.Collections;
using System.Management.Automation;
using MetaReasons.Features.Provenance;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Data;

namespace MetaReasons.PowerShell.Provenance;

/// <summary>The parameters that say what an atom is on.</summary>
internal interface IProvenanceParameters : IStatementParameters
{
    string? Dataset { get; }

    string? Axiom { get; }

    PSObject? InputObject { get; }

    static ProvenanceInput Read(IProvenanceParameters given, string? type = null, IDictionary? attributes = null)
    {
        var atom = given.InputObject?.BaseObject as ProvenanceAtom;

        // Its statement has no columns, so such a record would be taken for the whole dataset.
        if (atom is null && given is { Subject: null, Axiom: null } && !CellValue.IsEmpty(given.InputObject?.Properties[nameof(ProvenanceAtom.Statement)]?.Value))
            throw Errors.Invalid("The record has its statement in one column. Pipe the statement or the atom itself, or give the columns Subject, Predicate and Object.");
        var isExact = atom is not null && ReferenceEquals(atom.Attribute, attributes);
        return new()
        {
            Dataset = given.Dataset,
            Statement = atom?.Statement is { } on ? new() { Subject = on.Subject, Predicate = on.Predicate, Object = on.Object } : IStatementParameters.Read(given),
            Axiom = atom?.Statement is null ? given.Axiom : null,
            Type = type,
            Attributes = isExact ? [.. atom!.Terms.Select(each => (each.Name, (object)each.Value))] : [.. Arguments.Values(attributes).SelectMany(pair => Values(pair.Key, pair.Value))],
            IsExact = isExact,
        };
    }

    private static IEnumerable<(string, object)> Values(string name, object value)
    {
        List<object?> items = value is IEnumerable many and not (string or byte[] or IDictionary) ? [.. many.Cast<object?>().Select(CellValue.Unwrap)] : [value];
        return items.Count == 0 || items.Exists(item => item is null or "")
            ? throw Errors.Invalid($"The attribute '{name}' has an empty value. Give it one, or leave it out.")
            : items.Select(item => (name, item!));
    }
}
