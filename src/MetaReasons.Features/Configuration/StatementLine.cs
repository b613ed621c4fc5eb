using System.Text.RegularExpressions;
using MetaReasons.Engine.Terms;
using MetaReasons.State.Input;

namespace MetaReasons.Features.Configuration;

/// <summary>
/// Reads a statement as tables show it: three terms with spaces between, of which the predicate may be <c>a</c> and the
/// object a literal.
/// </summary>
internal static partial class StatementLine
{
    public static StatementInput Parse(string line)
    {
        var parts = Line().Match(line).Groups;
        if (!parts[0].Success)
            throw Errors.Invalid(
                $"'{line}' is not a statement. Write a subject, a predicate and an object, such as: "
                    + "hr wp:hasColor payroll."
            );
        var statement = new StatementInput
        {
            Subject = parts["s"].Value,
            Predicate = parts["p"].Value is "a" ? "rdf:type" : parts["p"].Value,
        };
        var value = parts["o"].Value;
        if (parts["text"].Success)
        {
            return statement with
            {
                Literal = Escape().Replace(parts["text"].Value, Unescape),
                Language = parts["language"].Success ? parts["language"].Value : null,
                Datatype = parts["type"].Success ? parts["type"].Value : (TermInput?)null,
            };
        }
        var datatype = DatatypeOf(value);
        return statement with
        {
            Object = datatype is null ? (TermInput)value : Term.Literal(value, Xsd.Namespace + datatype),
        };
    }

    private static string Unescape(Match escape) =>
        escape.Value[1] switch
        {
            'n' => "\n",
            'r' => "\r",
            't' => "\t",
            var itself => $"{itself}",
        };

    /// <summary>The XSD type of an unquoted boolean or number; null for anything else.</summary>
    private static string? DatatypeOf(string value)
    {
        if (value is "true" or "false")
            return "boolean";
        if (!Number().IsMatch(value))
            return null;
        return value.Contains('.') ? "decimal" : "integer";
    }

    [GeneratedRegex(
        """\A[ \t]*(?<s>[^ \t]+)[ \t]+(?<p>[^ \t]+)[ \t]+"""
            + """("(?<text>([^"\\]|\\[nrt"\\])*)"(@(?<language>\S+)|\^\^(?<type>[^ \t]+))?"""
            + """|(?<o>[^ \t"]+))([ \t]+\.)?\s*\z"""
    )]
    private static partial Regex Line();

    [GeneratedRegex(@"\\.")]
    private static partial Regex Escape();

    [GeneratedRegex(@"\A[+-]?([0-9]*\.)?[0-9]+\z")]
    private static partial Regex Number();
}
