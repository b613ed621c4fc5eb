using System.Text.Json;
using System.Text.Json.Serialization;
using MetaReasons.Core.Security;
using MetaReasons.Core.State;

namespace MetaReasons.Core.Storage;

/// <summary>The form of entries in the file.</summary>
[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    GenerationMode = JsonSourceGenerationMode.Metadata,
    UseStringEnumConverter = true,
    IgnoreReadOnlyProperties = true,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    Converters = [typeof(RestrictionConverter)])]
[JsonSerializable(typeof(PrefixEntry))]
[JsonSerializable(typeof(DatasetEntry))]
[JsonSerializable(typeof(UserEntry))]
[JsonSerializable(typeof(RoleEntry))]
[JsonSerializable(typeof(RuleEntry))]
[JsonSerializable(typeof(MetatheoryEntry))]
[JsonSerializable(typeof(PolicyEntry))]
[JsonSerializable(typeof(FunctionEntry))]
[JsonSerializable(typeof(VersionEntry))]
[JsonSerializable(typeof(CitationEntry))]
[JsonSerializable(typeof(LockEntry))]
[JsonSerializable(typeof(IdentifierEntry))]
[JsonSerializable(typeof(AnnotationEntry))]
[JsonSerializable(typeof(ProvenanceTypeEntry))]
[JsonSerializable(typeof(ProvenanceEntry))]
[JsonSerializable(typeof(SecurityClassEntry))]
internal sealed partial class EntryJson : JsonSerializerContext
{
    public static string? Write(Entry? entry) => entry is null ? null : JsonSerializer.Serialize(entry, entry.GetType(), Default);

    public static Entry Read(string noun, ReadOnlySpan<byte> body) =>
        Array.Find(EntryKind.All, kind => kind.Noun == noun) is { } kind && JsonSerializer.Deserialize(body, kind.Type, Default) is Entry entry
            ? entry
            : throw new JsonException($"'{noun}' is no kind of entry");

    internal sealed class RestrictionConverter : JsonConverter<Restriction>
    {
        public override Restriction Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            RestrictionText.ReadCanonical(reader.GetString() ?? "");

        public override void Write(Utf8JsonWriter writer, Restriction value, JsonSerializerOptions options) => writer.WriteStringValue(value.Canonical);
    }
}
