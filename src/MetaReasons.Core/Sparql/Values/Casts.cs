using MetaReasons.Engine.Terms;

namespace MetaReasons.Core.Sparql.Values;

/// <summary>The XPath constructor functions, such as <c>xsd:integer(?x)</c>.</summary>
internal static class Casts
{
    /// <summary>Null for an IRI that names no cast.</summary>
    public static Function? To(string iri)
    {
        var type = iri.StartsWith(Xsd.Namespace, StringComparison.Ordinal) ? iri[Xsd.Namespace.Length..] : "";
        return type is "string" or "boolean" or "dateTime" or "date" || NumberText.TypeOf(type) is not null
            ? (a, _) => Cast(a[0], type)
            : null;
    }

    private static Value? Cast(Value value, string type) =>
        (value.Kind, type) switch
        {
            (ValueKind.Blank, _) => null,
            (ValueKind.Number, "string") => Value.Of(Text(value.Number)),
            (ValueKind.Boolean, "string") => Value.Of(value.Truth == true ? "true" : "false"),
            (_, "string") => Value.Of(value.Text),
            (ValueKind.String, _) => Value.Typed(value.Text.Trim(' ', '\t', '\r', '\n'), type)
                is { Kind: not ValueKind.Other } typed
                ? Cast(typed, type)
                : null,
            (ValueKind.Number or ValueKind.Boolean, "boolean") => Value.Of(value.Truth),
            (ValueKind.Boolean, _) => ToNumber(Number.Integer(value.Truth == true ? 1 : 0), type),
            (ValueKind.Number, _) => ToNumber(value.Number, type),
            (ValueKind.DateTime, "dateTime") or (ValueKind.Date, "date") => Value.Typed(value.Text, type),
            (ValueKind.DateTime, "date") => Value.Typed(value.Moment!.DateText(), type),
            (ValueKind.Date, "dateTime") => Value.Typed(
                value.Text.Insert(value.Text.Length - value.Moment!.Local.Zone.Length, "T00:00:00"),
                type
            ),
            _ => null,
        };

    private static string Text(Number number) =>
        (Math.Abs(number.Inexact) is 0 or (>= 1e-6 and < 1e6) ? NumberText.ToDecimal(number) : number).ToString();

    private static Value? ToNumber(Number number, string name) =>
        NumberText.TypeOf(name) switch
        {
            null => null,
            > NumberType.Decimal and var type => Value.Of(Number.Real(type, number.To(type))),
            _ when !double.IsFinite(number.Inexact) => null,
            NumberType.Decimal => Value.Of(NumberText.ToDecimal(number)),
            _ => Value.Typed(Number.Integer(NumberText.ToDecimal(number).Whole).ToString(), name)
                is { Kind: ValueKind.Number } whole
                ? whole
                : null,
        };
}
