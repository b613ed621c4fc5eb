using System.Text.Json;
using MetaReasons.Features.Decisions;
using MetaReasons.State.Input;

namespace MetaReasons.Server.AuthZen;

/// <summary>One question of AuthZEN. Each part is read when it is asked for, since a search leaves one out.</summary>
/// <param name="defaults">The request around it, whose parts count where it has none.</param>
internal sealed class Evaluation(JsonElement own, JsonElement? defaults = null)
{
    public const string SubjectType = "user";
    public const string ResourceType = "dataset";

    public string User => Required("subject", "id");

    public string Dataset => Required("resource", "id");

    public string Action => Required("action", "name");

    /// <summary>False if it is about another type of subject or resource than the store has.</summary>
    public bool HasKnownTypes =>
        (Required("subject", "type"), Required("resource", "type")) == (SubjectType, ResourceType);

    /// <summary>Null for an action that is no right.</summary>
    public Right? Right =>
        Enum.GetValues<Right>()
            .Cast<Right?>()
            .FirstOrDefault(right => $"{right}".Equals(Action, StringComparison.OrdinalIgnoreCase));

    /// <summary>What Test-MrAccess would be asked about the statement and the roles.</summary>
    public AccessQuestion Question =>
        field ??= new AccessQuestion { Statement = Statement(), ActiveRoles = ActiveRoles() };

    private static object LiteralOf(JsonElement value) =>
        value.ValueKind switch
        {
            JsonValueKind.True or JsonValueKind.False => value.GetBoolean(),
            JsonValueKind.Number when value.TryGetInt64(out var whole) => whole,
            JsonValueKind.Number when value.TryGetDecimal(out var number) => number,
            _ => value.AsText("literal"),
        };

    private JsonElement Part(string name) =>
        own.Object(name) ?? defaults?.Object(name) ?? throw JsonFields.Missing(name);

    private string Required(string part, string name) =>
        Part(part).Text(name) is { Length: > 0 } text ? text : throw JsonFields.Missing($"{part}.{name}");

    /// <summary>One that stands beside the id, and not among the properties, counts too.</summary>
    private JsonElement? Property(string part, string name) =>
        Part(part).Object("properties")?.Member(name) ?? Part(part).Member(name);

    private StatementInput Statement()
    {
        TermInput? Term(string name) => Property("resource", name) is { } value ? value.AsText(name) : (TermInput?)null;

        return new StatementInput
        {
            Subject = Term("subject"),
            Predicate = Term("predicate"),
            Object = Term("object"),
            Literal = Property("resource", "literal") is { } literal ? LiteralOf(literal) : null,
            Language = Property("resource", "language")?.AsText("language"),
            Datatype = Term("datatype"),
        };
    }

    private List<string>? ActiveRoles() =>
        Property("subject", "active_roles") switch
        {
            null => null,
            { ValueKind: JsonValueKind.Array } roles =>
            [
                .. roles.EnumerateArray().Select(role => role.AsText("active_roles")),
            ],
            _ => throw Errors.Invalid("'active_roles' is not a JSON array. Send it as one."),
        };
}
