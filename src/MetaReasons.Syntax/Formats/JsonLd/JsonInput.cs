using System.Runtime.InteropServices;
using System.Text.Json;
using MetaReasons.Syntax.Formats.Documents;
using MetaReasons.Syntax.Formats.Lexical;
using MetaReasons.Syntax.Formats.Streams;

namespace MetaReasons.Syntax.Formats.JsonLd;

/// <summary>
/// A parsed JSON text that knows where each of its values stands. JSON-LD needs it whole, since a context may come
/// last.
/// </summary>
internal sealed class JsonInput : IDisposable
{
    private readonly TextWindow text;
    private readonly JsonDocument json;

    public JsonInput(TextWindow text)
    {
        this.text = text;
        var all = text.TakeAll();
        try
        {
            Check(all.Span);
            json = JsonDocument.Parse(all, new JsonDocumentOptions { MaxDepth = Nesting.MaxDepth });
        }
        catch (JsonException cause)
        {
            var start = 0;
            for (var line = 0; line < cause.LineNumber; line++)
                start += all.Span[start..].IndexOf((byte)'\n') + 1;
            var problem = cause.Message.Split(
                [" LineNumber:", " Change the reader", " Expected the input to start"],
                StringSplitOptions.None
            )[0];
            throw text.Error((int)Math.Min(all.Length, start + (cause.BytePositionInLine ?? 0)), problem);
        }
    }

    public JsonElement Root => json.RootElement;

    public string? File => text.File;

    /// <summary>The address against which it names other contexts.</summary>
    public string? Address { get; init; }

    /// <summary>Its full path, if it may name the files beside it.</summary>
    public string? Path { get; init; }

    public ContextFiles? Contexts { get; init; }

    /// <summary>The items of an array, or the one value that stands for them.</summary>
    public static IEnumerable<JsonElement> Items(JsonElement value) =>
        value.ValueKind == JsonValueKind.Array ? value.EnumerateArray() : [value];

    public static JsonElement Of(string text) => JsonElement.Parse($"\"{JsonEncodedText.Encode(text)}\"");

    public string String(JsonElement value, string what) =>
        value.ValueKind == JsonValueKind.String ? value.GetString()! : throw Error(value, $"{what} must be a string.");

    public string? StringOrNull(JsonElement value, string what) =>
        value.ValueKind == JsonValueKind.Null ? null : String(value, what);

    public JsonElement.ObjectEnumerator Members(JsonElement value, string what) =>
        value.ValueKind == JsonValueKind.Object
            ? value.EnumerateObject()
            : throw Error(value, $"{what} must be an object.");

    /// <summary>The value of a Boolean member, or null if there is no such member.</summary>
    public bool? Flag(JsonElement owner, string name)
    {
        if (!owner.TryGetProperty(name, out var value))
            return null;
        if (value.ValueKind is not (JsonValueKind.True or JsonValueKind.False))
            throw Error(value, $"{name} must be true or false.");
        return value.GetBoolean();
    }

    public string? Direction(JsonElement value) =>
        StringOrNull(value, "@direction") is var direction and (null or "ltr" or "rtl")
            ? direction
            : throw Error(value, "@direction must be ltr, rtl or null.");

    public string Absolute(string? iri, JsonElement at) =>
        iri is not null && Iris.IsAbsolute(iri) ? iri : throw Error(at, Iris.DescribeInvalid(iri ?? "null"));

    public int LineOf(JsonElement value) => text.Position(Offset(value)).Line;

    public MrSyntaxException Error(JsonElement value, string problem) => text.Error(Offset(value), problem);

    public void Dispose() => json.Dispose();

    private int Offset(JsonElement value) =>
        text.Text.Overlaps(JsonMarshal.GetRawUtf8Value(value), out var offset) ? offset : 0;

    /// <summary>
    /// Finds, with their positions, the faults that <see cref="JsonDocument"/> lets through or reports without one.
    /// </summary>
    private void Check(ReadOnlySpan<byte> all)
    {
        var reader = new Utf8JsonReader(all, new JsonReaderOptions { MaxDepth = Nesting.MaxDepth + 1 });
        // For each depth, the keys seen so far in the object that is open there.
        var keys = new HashSet<string>?[Nesting.MaxDepth + 1];
        while (reader.Read())
        {
            var at = (int)reader.TokenStartIndex;
            if (reader.TokenType is JsonTokenType.StartObject or JsonTokenType.StartArray)
            {
                if (reader.CurrentDepth >= Nesting.MaxDepth)
                    throw Nesting.TooDeep(File, text.Position(at).Line);
                keys[reader.CurrentDepth + 1] = null;
            }
            if (reader.TokenType != JsonTokenType.PropertyName && !reader.ValueIsEscaped)
                continue;
            try
            {
                var value = reader.GetString()!;
                if (reader.TokenType == JsonTokenType.PropertyName && !(keys[reader.CurrentDepth] ??= []).Add(value))
                    throw text.Error(
                        at,
                        $"The key \"{value}\" stands twice in one object. Put its values in one array."
                    );
            }
            catch (InvalidOperationException)
            {
                throw text.Error(at, "This string holds half of a surrogate pair. Remove or complete it.");
            }
        }
    }
}
