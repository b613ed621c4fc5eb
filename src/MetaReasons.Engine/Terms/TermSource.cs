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

    public int Intern(Term term)
    {
        // A character takes at least a byte, so the first check spares the copies that encoding makes.
        TermLimit.Check(term.Value.Length);
        var key = TermKey.Encode(term);
        TermLimit.Check(key.Length);
        return Intern(key);
    }

    public Term Decode(int id) => TermKey.Decode(Key(id));

    public bool IsIri(int id) => Kind(id) == TermKind.Iri;

    public bool IsBlank(int id) => Kind(id) == TermKind.Blank;

    public bool IsLiteral(int id) => Kind(id) == TermKind.Literal;

    /// <summary>True if two literals may differ only in the case of their language tags.</summary>
    public abstract bool HasRespellings { get; }

    /// <summary>The spellings in which a language tag occurs.</summary>
    public abstract IEnumerable<string> SpellingsOfTag(string tag);

    /// <summary>
    /// The term itself, and then the literals that differ from it only in the case of their language tags.
    /// </summary>
    public int[] Spellings(int id)
    {
        if (id == Vocabulary.None || !IsLiteral(id) || Key(id)[0] != TermKey.Tagged)
            return [id];

        var literal = Decode(id);
        var others = SpellingsOfTag(literal.Language!)
            .Select(tag => Find(Term.Text(literal.Value, tag)))
            .Where(other => other != Vocabulary.None && other != id);
        return [id, .. others];
    }
}
