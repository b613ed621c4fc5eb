using MetaReasons.Server.Http;
using MetaReasons.Syntax.Formats.JsonLd;

namespace MetaReasons.Server.Results;

/// <summary>How a client wants a result written.</summary>
/// <param name="Shape">How statements are to be written as JSON-LD; null for the expanded form.</param>
internal sealed record ResultForm(string? Accept, JsonLdShape? Shape, bool IsForSpreadsheet)
{
    private const int MostFramedValues = 200_000;

    public static ResultForm From(Request request, Parameters given) =>
        new(request["Accept"], ShapeOf(given), given.IsOn("spreadsheet"));

    private static JsonLdShape? ShapeOf(Parameters given) =>
        given["context"].Concat(given["frame"]).ToList() switch
        {
            [] => null,
            [var json] => new JsonLdShape(json, IsFrame: given.Has("frame")) { MostValues = MostFramedValues },
            _ => throw HttpException.Bad("The request has more than one context or frame. Send one."),
        };
}
