using MetaReasons.Engine;
using MetaReasons.Engine.Memory;
using MetaReasons.Syntax.Formats;
using MetaReasons.Syntax.Formats.Documents;

namespace MetaReasons.Features.Data;

/// <summary>
/// A file that has been parsed. That happens before the update begins, so other writers do not wait for it.
/// </summary>
internal sealed record ImportFile(ImportInput Input, RdfDocument Document)
{
    /// <summary>Parses the files side by side. Each gives a file or an error, in the order of the inputs.</summary>
    public static (ImportFile? File, MrException? Error)[] Read(
        IReadOnlyList<ImportInput> inputs,
        ProgressMonitor monitor
    ) => InParallel.Map(inputs, input => TryRead(input, monitor));

    private static (ImportFile? File, MrException? Error) TryRead(ImportInput input, ProgressMonitor monitor)
    {
        try
        {
            var document = MemoryUse
                .Reading(input.Path)
                .Run(() =>
                    input.Download?.Read(input.Options, monitor) ?? RdfReader.Read(input.Path, input.Options, monitor)
                );
            return (new ImportFile(input, document), null);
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
}
