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
                $"'{line}' is not a statement. Write a subject, a predicate and an object, such as: hr wp:hasColor payroll."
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
                Literal = Escape()
                    .Replace(parts["text"].Value, escape => escape.Value[1] switch
                        {
                            'n' => "\n",
                            'r' => "\r",
                            't' => "\t",
                            var itself => $"{itself}",
                        }),
                Language = parts["language"].Success ? parts["language"].Value : null,
                Datatype = parts["type"].Success ? parts["type"].Value : (TermInput?)null,
            };
        }
        var datatype =
            value is "true" or "false" ? "boolean"
            : !Number().IsMatch(value) ? null
            : value.Contains('.') ? "decimal"
            : "integer";
        return statement with
        {
            Object = datatype is null ? (TermInput)value : Term.Literal(value, Xsd.Namespace + datatype),
        };
    }

    [GeneratedRegex(
        """\A[ \t]*(?<s>[^ \t]+)[ \t]+(?<p>[^ \t]+)[ \t]+("(?<text>([^"\\]|\\[nrt"\\])*)"(@(?<language>\S+)|\^\^(?<type>[^ \t]+))?|(?<o>[^ \t"]+))([ \t]+\.)?\s*\z"""
    )]
    private static partial Regex Line();

    [GeneratedRegex(@"\\.")]
    private static partial Regex Escape();

    [GeneratedRegex(@"\A[+-]?([0-9]*\.)?[0-9]+\z")]
    private static partial Regex Number();
}
