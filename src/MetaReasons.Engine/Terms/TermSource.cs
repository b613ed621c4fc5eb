namespace MetaReasons.Engine.Terms;

/// <summary>The two-way map between terms and their ids.</summary>
internal abstract class TermSource
{
    /// <summary>One more than the highest id.</summary>
    public abstract int Count { get; }

    public abstract ReadOnlySpan<byte> Key(int id);

    public abstract TermKind Kind(int id);

    /// <summary>The id of a <see cref="TermKey"/>, or <see cref="Vocabulary.None"/>.</summary>
    public abstract int Find(ReadOnlySpan<byte> key);

    /// <summary>The id of a <see cref="TermKey"/>, which is added if it is new.</summary>
    public abstract int Intern(ReadOnlySpan<byte> key);

    public virtual int Intern(TermTable other, int id) => Intern(other.Key(id));

    public int Find(Term term) => Find(TermKey.Encode(term));

    public int Intern(Term term) => Intern(TermKey.Encode(term));

    public Term Decode(int id) => TermKey.Decode(Key(id));

    public bool IsIri(int id) => Kind(id) == TermKind.Iri;

    public bool IsBlank(int id) => Kind(id) == TermKind.Blank;

    public bool IsLiteral(int id) => Kind(id) == TermKind.Literal;
}
