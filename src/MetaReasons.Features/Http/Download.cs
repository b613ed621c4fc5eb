using System.Net;
using System.Text;
using MetaReasons.Engine;
using MetaReasons.Syntax.Formats;
using MetaReasons.Syntax.Formats.Documents;
using MetaReasons.Syntax.Formats.Streams;

namespace MetaReasons.Features.Http;

/// <summary>One document to fetch. It is parsed only once all of it has arrived.</summary>
internal sealed record Download(Uri Address)
{
    public const long DefaultSizeLimit = 1L << 30;

    public static readonly TimeSpan DefaultTimeout = TimeSpan.FromMinutes(5);

    private static readonly Dictionary<string, RdfFormat> MediaTypes = new(StringComparer.OrdinalIgnoreCase)
    {
        ["text/turtle"] = RdfFormat.Turtle,
        ["application/n-triples"] = RdfFormat.NTriples,
        ["application/trig"] = RdfFormat.TriG,
        ["application/n-quads"] = RdfFormat.NQuads,
        ["application/rdf+xml"] = RdfFormat.RdfXml,
        ["application/ld+json"] = RdfFormat.JsonLd,
        ["application/trix"] = RdfFormat.TriX,
        ["application/rdf+json"] = RdfFormat.RdfJson,
        ["application/owl+xml"] = RdfFormat.OwlXml,
        ["text/owl-functional"] = RdfFormat.OwlFunctional,
        ["text/owl-manchester"] = RdfFormat.Manchester,
    };

    public TimeSpan Timeout { get; init; } = DefaultTimeout;

    /// <summary>In bytes, both as sent and as unpacked.</summary>
    public long SizeLimit { get; init; } = DefaultSizeLimit;

    /// <summary>The last segment of the address, or else its host.</summary>
    public string FileName
    {
        get
        {
            var lastSegment = Uri.UnescapeDataString(Address.AbsolutePath.TrimEnd('/').Split('/')[^1]);
            return lastSegment.Length > 0 ? lastSegment : Address.Host;
        }
    }

    public RdfDocument Read(ReadOptions options, ProgressMonitor monitor)
    {
        DirectoryInfo? folder = null;
        try
        {
            folder = Directory.CreateTempSubdirectory("mr-download");
            var path = Path.Combine(folder.FullName, "body");
            monitor.Report($"Fetching {Address}");
            using var remote = new RemoteClient(Address, null, Timeout, monitor);
            using var request = new HttpRequestMessage(HttpMethod.Get, Address);
            request.Headers.Accept.ParseAdd(string.Join(", ", MediaTypes.Keys) + ", */*;q=0.1");
            request.Headers.AcceptEncoding.ParseAdd("gzip");
            var savedOptions = remote.Send(request, (response, token) => Save(response, path, options, token));
            return RdfReader.Read(path, savedOptions, monitor);
        }
        catch (Exception cause) when (FileErrors.Covers(cause))
        {
            throw FileErrors.Explain(cause, Address.AbsoluteUri, "saved");
        }
        finally
        {
            folder?.Delete(recursive: true);
        }
    }

    private static Encoding? Charset(string? name) =>
        name?.Trim('"').ToLowerInvariant() switch
        {
            null or "" or "us-ascii" or ['u', 't', 'f', ..] => null,
            "iso-8859-1" or "latin1" => Encoding.Latin1,
            var other => CodePagesEncodingProvider.Instance.GetEncoding(other),
        };

    /// <summary>Saves a whole answer to a file, and returns the options with which to parse it.</summary>
    private async Task<ReadOptions> Save(
        HttpResponseMessage response,
        string path,
        ReadOptions options,
        CancellationToken token
    )
    {
        var headers = response.Content.Headers;
        var type = headers.ContentType?.MediaType ?? "";
        if (response.StatusCode is not (HttpStatusCode.OK or HttpStatusCode.NonAuthoritativeInformation))
            throw Errors.Invalid(
                $"{Address} answered with {(int)response.StatusCode} ({response.StatusCode}), "
                    + "which is not a whole document. Check the address."
            );
        if (type.Equals("text/html", StringComparison.OrdinalIgnoreCase) && options.Format is null)
            throw new MrException(
                ErrorId.MrUnsupported,
                $"{Address} is a web page. Give the address of the RDF file itself, "
                    + "or -Format: RdfA for the page's own, or another if the server mislabels it."
            );
        if (headers.ContentLength > SizeLimit)
            throw TooLarge();

        var marksItsEnd = headers.ContentLength is not null || response.Headers.TransferEncodingChunked == true;
        using var file = new FileStream(path, FileMode.CreateNew);
        await Copy(await response.Content.ReadAsStreamAsync(token), file, token);
        file.Position = 0;
        var head = new byte[8];
        file.ReadAtLeast(head, head.Length, throwOnEndOfStream: false);
        file.Position = 0;
        if (Compression.IsPacked(head))
        {
            using var unpacked = Compression.Unpack(head, file);
            await Copy(unpacked, Stream.Null, token);
        }
        else if (ZipFiles.IsZip(file))
        {
            if (ZipFiles.List(file).Exists(entry => entry.Size > SizeLimit))
                throw TooLarge();
        }
        else if (!marksItsEnd)
        {
            throw new MrException(
                ErrorId.MrUnsupported,
                $"{Address} does not mark the end of its answer, so a cut-off one would look whole. "
                    + "Save it to a file, check that, and import it."
            );
        }

        return options with
        {
            Source = Address.AbsoluteUri,
            Labelled = MediaTypes.TryGetValue(type, out var format) ? format : RdfFormats.FromPath(FileName),
            BaseIri = options.BaseIri ?? Address.AbsoluteUri,
            Encoding = options.Encoding ?? Charset(headers.ContentType?.CharSet),
        };
    }

    private async Task Copy(Stream from, Stream to, CancellationToken token)
    {
        var buffer = new byte[1 << 16];
        var total = 0L;
        for (int count; (count = await from.ReadAsync(buffer, token)) > 0; )
        {
            total += count;
            if (total > SizeLimit)
                throw TooLarge();
            await to.WriteAsync(buffer.AsMemory(0, count), token);
        }
    }

    private MrException TooLarge() =>
        new(
            ErrorId.MrLimitExceeded,
            $"{Address} holds more than {SizeLimit:N0} bytes. Raise -SizeLimit if that is expected."
        );
}
