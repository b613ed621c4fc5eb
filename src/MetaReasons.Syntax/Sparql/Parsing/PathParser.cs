using MetaReasons.Syntax.Sparql.Algebra;

namespace MetaReasons.Syntax.Sparql.Parsing;

/// <summary>Reads property paths.</summary>
internal sealed class PathParser(SparqlTermParser reader)
{
    public PropertyPath Path() => Alternatives(reader.Separated("|", Sequence));

    public QueryTerm Predicate() => reader.Accept("a") ? reader.RdfNode("type") : reader.IriNode();

    private static PropertyPath Alternatives(List<PropertyPath> parts) =>
        parts is [var only] ? only : new AlternativePath([.. parts]);

    private PropertyPath Sequence()
    {
        var parts = reader.Separated("/", () => reader.Accept("^") ? Element().Inverse() : Element());
        return parts is [var only] ? only : new SequencePath([.. parts]);
    }

    private PropertyPath Element()
    {
        var path = Primary();
        if (!reader.At("?") && !reader.At("*") && !reader.At("+"))
            return path;
        var mark = reader.Take().Text;
        var zero = mark != "+";
        var many = mark != "?";
        return path is RepeatedPath inner
            ? new RepeatedPath(inner.Step, zero || inner.Zero, many || inner.Many)
            : new RepeatedPath(path, zero, many);
    }

    private PropertyPath Primary()
    {
        if (reader.At("("))
            return reader.Within("(", ")", Path);
        return reader.Accept("!") ? Negated() : new LinkPath(Predicate(), Backward: false);
    }

    private PropertyPath Negated()
    {
        var links = reader.At("(")
            ? reader.Within("(", ")", () => reader.At(")") ? [] : reader.Separated("|", Link))
            : [Link()];
        if (links.Count == 0)
            return new NegatedPath([], Backward: false);
        var byDirection = links.GroupBy(link => link.Backward, link => link.Predicate);
        return Alternatives([.. byDirection.Select(side => new NegatedPath([.. side], side.Key))]);
    }

    private LinkPath Link()
    {
        var backward = reader.Accept("^");
        return new LinkPath(Predicate(), backward);
    }
}
