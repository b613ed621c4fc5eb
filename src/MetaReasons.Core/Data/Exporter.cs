using MetaReasons.Core.Formats;
using MetaReasons.Core.Security;
using MetaReasons.Engine.Graphs;

namespace MetaReasons.Core.Data;

/// <summary>Writes what the user can see to a file.</summary>
internal sealed class Exporter(Access access)
{
    /// <summary>Writes each dataset's asserted statements; in a quad format, as a graph under its IRI.</summary>
    /// <param name="format">Null to go by the extension.</param>
    /// <param name="includeInferred">Writes inherited and inferred statements too.</param>
    public void Write(string path, IReadOnlyList<NameFilter>? datasets, RdfFormat? format, bool includeInferred)
    {
        var chosen = format ?? RdfFormats.FromPath(path)
            ?? throw Errors.Invalid($"The extension of '{path}' names no RDF format. Use one such as .ttl or .trig, or give -Format.");
        if (string.Equals(path, access.Snapshot.Store.Path, StringComparison.OrdinalIgnoreCase))
            throw Errors.Invalid($"'{path}' is the store itself. Export to another path.");
        var graphs = InParallel.Map(access.Datasets(datasets), dataset =>
        {
            var sight = access.Visible(dataset);
            return ((string?)dataset.Iri, includeInferred ? sight.Statements(access.Work) : (StatementSet)sight.Asserted(access.Work));
        });
        RdfWriter.Write(path, chosen, graphs, access.Snapshot.NewScope(), [.. access.Catalog.PrefixMap.Namespaces], access.Work);
    }
}
