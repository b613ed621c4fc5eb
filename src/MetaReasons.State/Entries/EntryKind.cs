namespace MetaReasons.State.Entries;

/// <summary>A kind of entry, with the words that messages use for it.</summary>
/// <param name="Noun">Also its name in the store file.</param>
/// <param name="IsData">True if a read of the past gets these as they were then, rather than today's.</param>
/// <param name="IsPrivate">
/// True if these tell of statements, so that the catalog of a user's view leaves them out.
/// </param>
internal sealed record EntryKind(
    Type Type,
    string Noun,
    string Cmdlet,
    bool IgnoresCase = true,
    bool IsData = false,
    bool IsPrivate = false
)
{
    public static readonly EntryKind[] All =
    [
        new(typeof(PrefixEntry), "prefix", "Get-MrPrefix", IgnoresCase: false),
        new(typeof(DatasetEntry), "dataset", "Get-MrDataset", IsData: true),
        new(typeof(UserEntry), "user", "Get-MrUser"),
        new(typeof(RoleEntry), "role", "Get-MrRole"),
        new(typeof(RuleEntry), "security rule", "Get-MrSecurityRule"),
        new(typeof(SecurityClassEntry), "security class", "Get-MrSecurityClass"),
        new(typeof(MetatheoryEntry), "metatheory", "Get-MrMetatheory", IsData: true),
        new(typeof(PolicyEntry), "policy", "Get-MrPolicy", IsData: true),
        new(typeof(FunctionEntry), "function", "Get-MrFunction"),
        new(typeof(VersionEntry), "version", "Get-MrVersion"),
        new(typeof(CitationEntry), "citation", "Get-MrCitation", IsPrivate: true),
        new(typeof(LockEntry), "lock", "Get-MrLock", IsData: true, IsPrivate: true),
        new(typeof(IdentifierEntry), "identifier", "Get-MrStratum", IsData: true, IsPrivate: true),
        new(typeof(AnnotationEntry), "annotation", "Get-MrAnnotation", IsData: true, IsPrivate: true),
        new(typeof(ProvenanceTypeEntry), "provenance type", "Get-MrProvenanceType", IsData: true),
        new(typeof(ProvenanceEntry), "provenance atom", "Get-MrProvenance", IsData: true, IsPrivate: true),
        new(typeof(TokenEntry), "token", "Get-MrToken"),
    ];

    public static int IndexOf(Type type)
    {
        var index = 0;
        while (All[index].Type != type)
            index++;
        return index;
    }

    public static EntryKind Of(Entry entry) => All[IndexOf(entry.GetType())];

    /// <summary>The nouns of the kinds that are, or derive from, a type.</summary>
    public static HashSet<string> NounsOf<T>()
        where T : Entry => [.. All.Where(kind => kind.Type.IsAssignableTo(typeof(T))).Select(kind => kind.Noun)];
}
