using MetaReasons.Engine;
using MetaReasons.Engine.Memory;
using MetaReasons.Engine.Terms;
using MetaReasons.Syntax.Formats;
using MetaReasons.Syntax.Formats.Documents;

namespace MetaReasons.Features.Data;

/// <summary>
/// A file that has been parsed. That happens before the update begins, so other writers do not wait for it.
/// </summary>
internal sealed record ImportFile(ImportInput Input, RdfDocument Document)
{
    /// <summary>True if the ontologies that it imports were looked for.</summary>
    public bool FollowsImports { get; init; }

    /// <summary>
    /// Parses the inputs side by side. Each gives its files or an error, in the order of the inputs. An archive may
    /// hold
    /// several, and an ontology may import some.
    /// </summary>
    public static (List<ImportFile>? Files, MrException? Error)[] Read(
        IReadOnlyList<ImportInput> inputs,
        ProgressMonitor monitor
    ) => InParallel.Map(inputs, input => TryRead(input, monitor));

    private static (List<ImportFile>? Files, MrException? Error) TryRead(ImportInput input, ProgressMonitor monitor)
    {
        try
        {
            var files = MemoryUse.Reading(input.Path).Run(() => ReadAll(input, monitor));
            if (input.Mode == ImportMode.Update && files.Exists(file => file.Document.SkippedLines > 0))
                throw Errors.Invalid(
                    $"{input.Path} has invalid lines, and -Mode Update would take each for a removal. "
                        + "Correct them, or use another -Mode."
                );
            return (input.Catalog is null ? files : [.. files.SelectMany(file => file.WithImports(monitor))], null);
        }
        catch (MrSyntaxException error) when (RdfFormats.IsTable(input.Path))
        {
            const string Advice =
                "This is a table, not RDF. Load it with Import-MrTable, and name its key column with -Key.";
            return (null, new MrSyntaxException(error.File, error.Line, error.Column, Advice, error));
        }
        catch (MrException error)
        {
            return (null, error);
        }
        catch (OutOfMemoryException shortage)
        {
            return (null, MemoryUse.Explain(shortage));
        }
    }

    private static List<ImportFile> ReadAll(ImportInput input, ProgressMonitor monitor)
    {
        if ((input.Document ?? input.Download?.Read(input.Options, monitor)) is { } whole)
            return [new ImportFile(input, whole)];
        if (RdfReader.Entries(input.Path, input.Options, monitor) is not { } entries)
            return [new ImportFile(input, RdfReader.Read(input.Path, input.Options, monitor))];
        return entries.ConvertAll(entry => new ImportFile(
            input with
            {
                Path = Path.Join(input.Path, entry),
            },
            RdfReader.Read(input.Path, input.Options with { Entry = entry }, monitor)
        ));
    }

    /// <summary>This file and, for the same dataset, all that it imports at any depth.</summary>
    private List<ImportFile> WithImports(ProgressMonitor monitor)
    {
        var catalog = OntologyCatalog.Read(Input.Catalog!);
        var name = Input.Name ?? RdfFormats.NameOf(Input.Path);
        var options = new ReadOptions { ContextMap = Input.Options.ContextMap };
        List<ImportFile> files = [this with { FollowsImports = true }];
        HashSet<string> seen = [Input.Path];
        for (var i = 0; i < files.Count; i++)
        {
            var document = files[i].Document;
            var imports = document.Graphs.Values.SelectMany(graph =>
                graph.Match(Vocabulary.None, Owl.Imports, Vocabulary.None)
            );
            foreach (var iri in imports.Select(triple => document.Terms.Decode(triple.O).Value))
            {
                if (catalog.FileOf(iri) is not { } path)
                    monitor.Warn($"The catalog names no local file for <{iri}>, so that ontology was not imported.");
                else if (seen.Add(path))
                    files.Add(
                        new ImportFile(Input with { Path = path, Name = name }, RdfReader.Read(path, options, monitor))
                        {
                            FollowsImports = true,
                        }
                    );
            }
        }
        return files;
    }
}
