using System.Text.Json;

namespace MetaReasons.Server.AuthZen;

/// <summary>
/// Reads the members of a request's JSON. One of the wrong kind is an error, and never taken for absent.
/// </summary>
internal static class JsonFields
{
    private static readonly JsonDocumentOptions Strict = new() { AllowDuplicateProperties = false };

    public static JsonElement ParseObject(string text)
    {
        try
        {
            var root = JsonElement.Parse(text, Strict);
            return root.ValueKind == JsonValueKind.Object
                ? root
                : throw Errors.Invalid("The body is not a JSON object. Send one.");
        }
        catch (Exception cause) when (cause is JsonException or InvalidOperationException)
        {
            throw Errors.Invalid($"The body is not valid JSON. {cause.Message}");
        }
    }

    public static MrException Missing(string name) => Errors.Invalid($"The request has no '{name}'. Add it.");

    extension(JsonElement parent)
    {
        /// <summary>
        /// Names match in any case: a statement that was overlooked would widen a question to its dataset.
        /// </summary>
        public JsonElement? Member(string name) =>
            parent
                .EnumerateObject()
                .Where(each => each.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
                .ToList() switch
            {
                [] => null,
                [var only] => only.Value,
                _ => throw Errors.Invalid($"'{name}' is repeated. Give it once."),
            };

        public JsonElement? Member(string name, JsonValueKind kind)
        {
            if (parent.Member(name) is not { } value)
                return null;
            return value.ValueKind == kind
                ? value
                : throw Errors.Invalid($"'{name}' is not a JSON {kind.ToString().ToLowerInvariant()}. Send it as one.");
        }

        public JsonElement? Object(string name) => parent.Member(name, JsonValueKind.Object);

        public string? Text(string name) => parent.Member(name, JsonValueKind.String)?.AsText(name);

        public string AsText(string name)
        {
            try
            {
                return parent.GetString() ?? throw new InvalidOperationException();
            }
            catch (InvalidOperationException)
            {
                throw Errors.Invalid($"'{name}' is not a well-formed JSON string. Send it as one.");
            }
        }
    }
}
