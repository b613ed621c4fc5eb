namespace MetaReasons.Syntax.Sparql.Parsing;

internal enum TokenKind
{
    End,
    Symbol,
    Word,
    Variable,
    Iri,
    PrefixedName,
    Blank,
    String,
    Language,
    Integer,
    Decimal,
    Double,
}

/// <param name="Text">Without delimiters and escapes. A keyword is in upper case, except for <c>a</c>.</param>
internal readonly record struct Token(TokenKind Kind, string Text, int Start)
{
    public bool IsNumber => Kind is TokenKind.Integer or TokenKind.Decimal or TokenKind.Double;

    public bool IsIri => Kind is TokenKind.Iri or TokenKind.PrefixedName;

    public bool Is(string text) => Kind is TokenKind.Symbol or TokenKind.Word && Text == text;
}
