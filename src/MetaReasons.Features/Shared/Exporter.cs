using MetaReasons.Core.Formats;
using MetaReasons.Core.History;
using MetaReasons.Core.Security;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Core.Data;

/// <summary>Writes what the user can see to a file.</summary>
internal sealed class Exporter(Access access)
{
    /// <summary>Writes each dataset's asserted statements; in a quad format, as a graph under its IRI.</summary>
    /// <param name="format">Null to go by the extension.</param>
    /// <param name="includeInferred">Writes inherited and inferred statements too.</param>
    public void Write(string path, IReadOnlyList<NameFilter>? datasets, RdfFormat? format, bool includeInferred) => Write(path, format, _ =>
        InParallel.Map(access.Datasets(datasets), dataset =>
        {
            var sight = access.Visible(dataset);
            var identifiers = Graph.Of(Stratification.Reified(access, dataset));
            return ((string?)dataset.Iri, UnionSet.Of([includeInferred ? sight.Statements(access.Monitor) : sight.Asserted(access.Monitor), identifiers]));
        }));

    /// <summary>Writes updates, versions, the lives of statements and annotations, which takes History; with Admin, also the security objects.</summary>
    public void WriteHistory(string path, RdfFormat? format, bool includeSecurity) => Write(path, format, terms =>
    {
        var graphs = new TrackingGraphs(access, terms).WithHistory().WithAnnotations();
        return [(null, (includeSecurity ? graphs.WithSecurity() : graphs).Build())];
    });

    /// <summary>Writes graphs that are made on demand, each with its name or none.</summary>
    public void Write(string path, RdfFormat? format, Func<TermSource, (string?, StatementSet)[]> graphs)
    {
        var chosen = format ?? RdfFormats.FromPath(path)
            ?? throw Errors.Invalid($"The extension of '{path}' names no RDF format. Use one such as .ttl or .trig, or give -Format.");
        if (string.Equals(path, access.Snapshot.Store.Path, StringComparison.OrdinalIgnoreCase))
            throw Errors.Invalid($"'{path}' is the store itself. Export to another path.");
        var terms = access.Snapshot.NewScope();
        RdfWriter.Write(path, chosen, graphs(terms), terms, [.. access.Catalog.PrefixMap.Namespaces], access.Monitor);
    }
}
