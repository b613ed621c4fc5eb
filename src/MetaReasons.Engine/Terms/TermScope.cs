namespace MetaReasons.Engine.Terms;

/// <summary>
/// The first <paramref name="limit"/> ids of a shared table, and above them terms of its own, such as the constants
/// and computed values of one query. It never changes the shared table, and one thread uses it at a time.
/// </summary>
internal sealed class TermScope(TermSource shared, int limit) : TermSource
{
    private readonly int shift = limit - Vocabulary.FirstFree;
    private TermTable? own;

    public override int Count => own is null ? limit : own.Count + shift;

    public override ReadOnlySpan<byte> Key(int id) => id < limit ? shared.Key(id) : own!.Key(id - shift);

    public override TermKind Kind(int id) => id < limit ? shared.Kind(id) : own!.Kind(id - shift);

    public override int Find(ReadOnlySpan<byte> key)
    {
        var id = shared.Find(key);
        if (id != Vocabulary.None && id < limit)
            return id;
        id = own?.Find(key) ?? Vocabulary.None;
        return id == Vocabulary.None ? id : id + shift;
    }

    public override int Intern(ReadOnlySpan<byte> key)
    {
        var id = shared.Find(key);
        return id != Vocabulary.None && id < limit ? id : (own ??= new TermTable()).Intern(key) + shift;
    }

    public override bool HasRespellings => shared.HasRespellings;

    public override IEnumerable<string> SpellingsOfTag(string tag) =>
        shared.SpellingsOfTag(tag).Union(own?.SpellingsOfTag(tag) ?? []);
}
