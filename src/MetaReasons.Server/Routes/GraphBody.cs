using System.Net.Http.Headers;
using MetaReasons.Engine.Memory;
using MetaReasons.Server.Http;
using MetaReasons.Server.Results;
using MetaReasons.Syntax.Formats;
using MetaReasons.Syntax.Formats.Documents;
using Microsoft.AspNetCore.WebUtilities;

namespace MetaReasons.Server.Routes;

/// <summary>Parses the graphs in the body of a request.</summary>
internal static class GraphBody
{
    private const int MostParts = 100;

    public static List<RdfDocument> Parse(Call call, string? baseIri)
    {
        var type = call.Request["Content-Type"];
        var parts =
            RequestText.MediaType(type) == "multipart/form-data"
                ? Parts(type!, call.Body).GetAwaiter().GetResult()
                : [new Part(type, FileName: null, call.Body)];
        return MemoryUse
            .Reading("the request")
            .Run(() =>
                parts.ConvertAll(part =>
                    RdfReader.Parse(RequestText.Decode(part.Bytes.Span), FormatOf(part), baseIri, call.Monitor)
                )
            );
    }

    private static RdfFormat FormatOf(Part part)
    {
        var type = RequestText.MediaType(part.Type);
        var format = ResultWriter.FormatOf(type) ?? (part.FileName is { } name ? RdfFormats.FromPath(name) : null);
        return format is { } known && RdfFormats.IsWritten(known)
            ? known
            : throw HttpException.WrongType(
                "text/turtle, application/n-triples, application/rdf+xml or application/ld+json"
            );
    }

    private static async Task<List<Part>> Parts(string type, ReadOnlyMemory<byte> body)
    {
        var boundary = MediaTypeHeaderValue
            .Parse(type)
            .Parameters.FirstOrDefault(each => each.Name.Equals("boundary", StringComparison.OrdinalIgnoreCase));
        List<Part> parts = [];
        try
        {
            var reader = new MultipartReader(boundary?.Value?.Trim('"') ?? "", new MemoryStream(body.ToArray()));
            while (parts.Count <= MostParts && await reader.ReadNextSectionAsync() is { } section)
            {
                using var bytes = new MemoryStream();
                await section.Body.CopyToAsync(bytes);
                _ = ContentDispositionHeaderValue.TryParse(section.ContentDisposition, out var disposition);
                parts.Add(new Part(section.ContentType, disposition?.FileName?.Trim('"'), bytes.ToArray()));
            }
        }
        catch (Exception cause) when (cause is IOException or InvalidDataException or ArgumentException)
        {
            throw HttpException.Bad("The multipart body is malformed or cut short. Send it whole.");
        }
        return parts.Count is > 0 and <= MostParts
            ? parts
            : throw HttpException.Bad($"A multipart body must have from 1 to {MostParts} parts.");
    }

    private sealed record Part(string? Type, string? FileName, ReadOnlyMemory<byte> Bytes);
}
