using MetaReasons.Engine.Ontology;
using MetaReasons.Syntax.Manchester;
using MetaReasons.Syntax.Sparql.Parsing;

namespace MetaReasons.Syntax.Formats.OwlSyntaxes;

/// <summary>Parses a SWRL rule as Protégé writes it in Manchester syntax: <c>A(?x), p(?x, ?y) -> B(?y)</c>.</summary>
/// <param name="isDeclared">Whether the file declares an IRI to be of a kind.</param>
internal sealed class RuleParser(
    Tokens tokens,
    ConceptParser parts,
    OwlNames names,
    Func<string, EntityKind, bool> isDeclared
)
{
    private const string Variables = "urn:swrl:var#";

    public List<RuleAtom> Body() => tokens.Closed(tokens.Current.Is("->") ? [] : tokens.Separated(",", Atom), "->");

    public List<RuleAtom> Head() =>
        tokens.Current.Kind == TokenKind.End || tokens.Current.Text.EndsWith(':') ? [] : tokens.Separated(",", Atom);

    private RuleAtom Atom()
    {
        if (tokens.Accept("SameAs"))
            return new("SameIndividualAtom", null, Arguments());
        if (tokens.Accept("DifferentFrom"))
            return new("DifferentIndividualsAtom", null, Arguments());
        if (tokens.Keyword() == "inverse")
            return new(
                "IndividualPropertyAtom",
                new Concept.Named(parts.Property().Iri),
                [.. Arguments().AsEnumerable().Reverse()]
            );

        var predicate = parts.Primary();
        var arguments = Arguments();
        var type = predicate switch
        {
            Concept.Named(var iri) when iri.StartsWith("http://www.w3.org/2003/11/swrlb#", StringComparison.Ordinal) =>
                "BuiltinAtom",
            _ when arguments.Count == 1 => predicate.IsData ? "DataRangeAtom" : "ClassAtom",
            Concept.Named(var iri) when arguments.Count == 2 && isDeclared(iri, EntityKind.ObjectProperty) =>
                "IndividualPropertyAtom",
            Concept.Named(var iri) when arguments.Count == 2 && isDeclared(iri, EntityKind.DataProperty) =>
                "DatavaluedPropertyAtom",
            _ => "BuiltinAtom",
        };
        return new(type, predicate, arguments);
    }

    private List<(Term, bool)> Arguments() =>
        tokens.Accept("(") ? tokens.Closed(tokens.Separated(",", Argument), ")") : throw tokens.Expected("'('");

    private (Term, bool IsVariable) Argument()
    {
        if (!tokens.Accept("?"))
            return (parts.Member(), false);
        var name = tokens.Take().Text;
        return (name.Contains(':') ? names.Resource(name) : Term.Iri(names.Full(Variables + name)), true);
    }
}
