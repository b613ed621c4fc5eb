using System.Text;
using MetaReasons.Authorization.Views;
using MetaReasons.Engine;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;
using MetaReasons.State.Entries;
using MetaReasons.State.Input;
using MetaReasons.Syntax.Formats;
using MetaReasons.Syntax.Formats.DotNetRdf;
using MetaReasons.Syntax.Formats.JsonLd;
using MetaReasons.Syntax.Formats.Streams;

namespace MetaReasons.Features.Shared;

/// <summary>Writes what the user can see to a file.</summary>
internal sealed class Exporter(UserView view)
{
    /// <summary>Writes each dataset's asserted statements; in a quad format, as a graph under its IRI.</summary>
    /// <param name="format">Null to go by the extension.</param>
    /// <param name="includeInferred">Writes inherited and inferred statements too.</param>
    public void Write(
        string path,
        IReadOnlyList<NameFilter>? datasets,
        RdfFormat? format,
        bool includeInferred,
        JsonLdShape? shape = null
    ) =>
        Write(
            path,
            format,
            _ => InParallel.Map(view.KnownDatasets(datasets), dataset => GraphOf(dataset, includeInferred)),
            shape
        );

    /// <summary>Writes graphs that are made on demand, each with its name or none.</summary>
    public void Write(
        string path,
        RdfFormat? format,
        Func<TermSource, (string?, StatementSet)[]> graphs,
        JsonLdShape? shape = null
    )
    {
        var chosen = format
            ?? RdfFormats.FromPath(path)
            ?? throw Errors.Invalid(
                $"The extension of '{path}' names no RDF format. Use one such as .ttl or .trig, or give -Format."
            );
        if (!RdfFormats.IsWritten(chosen))
            throw RdfFormats.Unknown(chosen);
        if (shape is not null && chosen != RdfFormat.JsonLd)
            throw Errors.Invalid(
                $"A context or a frame is for JSON-LD, not for {chosen}. Name the file .jsonld, or give -Format JsonLd."
            );
        RefuseStore(path);
        var terms = view.NewScope();
        RdfWriter.Write(
            path,
            chosen,
            graphs(terms),
            terms,
            [.. view.Catalog.PrefixMap.Namespaces],
            view.Monitor,
            shape
        );
    }

    /// <summary>All that the user sees of each dataset that they see anything of, as a graph of dotNetRDF.</summary>
    public IEnumerable<object> Graphs(IReadOnlyList<NameFilter>? datasets, bool assertedOnly)
    {
        var library = GraphMaker.SharedLibrary();
        var terms = view.Terms;
        foreach (var dataset in view.KnownDatasets(datasets).Where(view.Sees))
        {
            var statements = GraphOf(dataset, includeInferred: !assertedOnly)
                .Statements.All()
                .Select(triple =>
                {
                    view.Monitor.ThrowIfCancelled();
                    return (terms.Decode(triple.S), terms.Decode(triple.P), terms.Decode(triple.O));
                });
            yield return new GraphMaker(library).Make(
                Term.Iri(dataset.Iri),
                statements,
                view.Catalog.PrefixMap.Namespaces
            );
        }
    }

    /// <summary>Writes a text as UTF-8.</summary>
    public void WriteText(string path, string text)
    {
        RefuseStore(path);
        WholeFile.Write(path, file => file.Write(Encoding.UTF8.GetBytes(text)));
    }

    private void RefuseStore(string path)
    {
        FileErrors.CheckPath(path);
        if (view.IsPartOfAStore(path))
            throw Errors.Invalid(
                $"'{path}' is a store or another SQLite database, or belongs to one. Export to another path."
            );
    }

    private (string? Name, StatementSet Statements) GraphOf(DatasetEntry dataset, bool includeInferred)
    {
        var visible = view.Visible(dataset);
        var identifiers = Graph.Of(view.Strata.Reified(dataset));
        var statements = includeInferred ? visible.Statements(view.Monitor) : visible.Asserted(view.Monitor);
        return (dataset.Iri, UnionSet.Of([statements, identifiers]));
    }
}
