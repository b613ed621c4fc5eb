using MetaReasons.Engine;
using MetaReasons.Features.Data;

namespace MetaReasons.PowerShell.Data;

/// <summary>
/// A file to import. It is named by a record, and parsed with all the others once the last record is in.
/// </summary>
internal sealed class PendingFile(ImportInput input)
{
    private readonly ImportInput input = input;
    private List<ImportFile>? parsed;
    private MrException? error;

    /// <summary>The file's address or path, as -WhatIf and -Confirm show it.</summary>
    public string Target => input.Download?.Address.AbsoluteUri ?? input.Path;

    public static void ParseAll(IReadOnlyList<PendingFile> files, ProgressMonitor monitor)
    {
        var results = ImportFile.Read([.. files.Select(file => file.input)], monitor);
        for (var i = 0; i < files.Count; i++)
            (files[i].parsed, files[i].error) = results[i];
    }

    /// <summary>Returns what <see cref="ParseAll"/> read, or throws the error that it met.</summary>
    public List<ImportFile> Contents() => parsed ?? throw error!;
}
