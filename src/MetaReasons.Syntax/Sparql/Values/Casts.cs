using MetaReasons.Engine.Terms;

namespace MetaReasons.Syntax.Sparql.Values;

/// <summary>The XPath constructor functions, such as <c>xsd:integer(?x)</c>.</summary>
internal static class Casts
{
    /// <summary>The cast that an IRI names, or null if it names none.</summary>
    public static Function? To(string iri)
    {
        var type = iri.StartsWith(Xsd.Namespace, StringComparison.Ordinal) ? iri[Xsd.Namespace.Length..] : "";
        var isCast = type is "string" or "boolean" || Temporals.IsType(type) || NumberText.TypeOf(type) is not null;
        return isCast ? (arguments, _) => Cast(arguments[0], type) : null;
    }

    private static Value? Cast(Value value, string type) =>
        (value.Kind, type) switch
        {
            (ValueKind.Blank, _) => null,
            (ValueKind.Number, "string") => Value.Of(Text(value.Number)),
            (ValueKind.Boolean, "string") => Value.Of(value.Truth == true ? "true" : "false"),
            (_, "string") => Value.Of(value.Text),
            (ValueKind.String, _) => FromString(value.Text, type),
            (ValueKind.Number or ValueKind.Boolean, "boolean") => Value.Of(value.Truth),
            (ValueKind.Boolean, _) => ToNumber(Number.Integer(value.Truth == true ? 1 : 0), type),
            (ValueKind.Number, _) => ToNumber(value.Number, type),
            _ => Temporals.Cast(value, type),
        };

    private static Value? FromString(string text, string type)
    {
        var typed = Value.Typed(text.Trim(' ', '\t', '\r', '\n'), type);
        return typed.Kind == ValueKind.Other ? null : Cast(typed, type);
    }

    /// <summary>As in XPath, only a very small or very large float is written with an exponent.</summary>
    private static string Text(Number number)
    {
        var isPlain = Math.Abs(number.Inexact) is 0 or (>= 1e-6 and < 1e6);
        return (isPlain ? NumberText.ToDecimal(number) : number).ToString();
    }

    private static Value? ToNumber(Number number, string name)
    {
        if (NumberText.TypeOf(name) is not { } type)
            return null;
        if (type is NumberType.Float or NumberType.Double)
            return Value.Of(Number.Real(type, number.To(type)));
        if (!double.IsFinite(number.Inexact))
            return null;
        var exact = NumberText.ToDecimal(number);
        if (type == NumberType.Decimal)
            return Value.Of(exact);
        // Reading the digits back checks the range of a type such as xsd:byte.
        var whole = Value.Typed(Number.Integer(exact.Whole).ToString(), name);
        return whole.Kind == ValueKind.Number ? whole : null;
    }
}
