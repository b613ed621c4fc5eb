using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using MetaReasons.State.Entries;
using MetaReasons.State.Input;

namespace MetaReasons.State.Backend;

/// <summary>The form of entries in the file.</summary>
[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    GenerationMode = JsonSourceGenerationMode.Metadata,
    RespectNullableAnnotations = true,
    AllowDuplicateProperties = false,
    UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
    IgnoreReadOnlyProperties = true,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    Converters = [
        typeof(RestrictionConverter),
        typeof(NameConverter<Effect>),
        typeof(NameConverter<Right>),
        typeof(NameConverter<Reasoning>),
    ]
)]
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
[JsonSerializable(typeof(TokenEntry))]
internal sealed partial class EntryJson : JsonSerializerContext
{
    public static string? Write(Entry? entry) =>
        entry is null ? null : JsonSerializer.Serialize(entry, entry.GetType(), Default);

    /// <summary>
    /// Reads an entry in full or not at all: a part that is missing, unknown or ill-formed never falls back to a
    /// default.
    /// </summary>
    public static Entry Read(string noun, ReadOnlySpan<byte> body)
    {
        var kind = Array.Find(EntryKind.All, each => each.Noun == noun)
            ?? throw new JsonException($"'{noun}' is no kind of entry");
        var entry =
            JsonSerializer.Deserialize(body, Strict.GetTypeInfo(kind.Type)) as Entry
            ?? throw new JsonException("The entry is empty");
        if (entry is RuleEntry { Rights.IsEmpty: true } or RuleEntry { DatasetWhere: not null, DatasetQuery: null })
            throw new JsonException("A part of the rule is missing");
        return entry;
    }

    /// <summary>Null is not written, so only the parts that may be null may be missing.</summary>
    private static JsonSerializerOptions Strict =>
        field ??= new JsonSerializerOptions(Default.Options)
        {
            TypeInfoResolver = Default.WithAddedModifier(RequireNonNullableParts),
        };

    private static void RequireNonNullableParts(JsonTypeInfo type)
    {
        foreach (var property in type.Properties)
        {
            if (property.AssociatedParameter is { IsNullable: false, IsMemberInitializer: false })
                property.IsRequired = true;
        }
    }

    /// <summary>
    /// Takes only the exact name of one value. The library's converter also reads numbers, and lists such as "Allow,
    /// Deny".
    /// </summary>
    internal sealed class NameConverter<T> : JsonConverter<T>
        where T : struct, Enum
    {
        public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            reader.GetString() is { } name && Enum.IsDefined(typeof(T), name)
                ? Enum.Parse<T>(name)
                : throw new JsonException($"The value is no {typeof(T).Name}");

        public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
            writer.WriteStringValue(value.ToString());
    }

    internal sealed class RestrictionConverter : JsonConverter<Restriction>
    {
        public override Restriction Read(
            ref Utf8JsonReader reader,
            Type typeToConvert,
            JsonSerializerOptions options
        ) => RestrictionText.ReadCanonical(reader.GetString() ?? "");

        public override void Write(Utf8JsonWriter writer, Restriction value, JsonSerializerOptions options) =>
            writer.WriteStringValue(value.Canonical);
    }

    /// <summary>True if the change is one that the store would record.</summary>
    public static bool Differs(EntryChange change) =>
        change.Before is null || change.After is null
            ? change.Before != change.After
            : Write(change.Before) != Write(change.After);
}
