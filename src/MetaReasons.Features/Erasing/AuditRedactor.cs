using System.Text.RegularExpressions;
using MetaReasons.State.Entries;
using MetaReasons.State.Snapshots;

namespace MetaReasons.Features.Erasing;

/// <summary>
/// Takes erased statements out of the audit trail, which quotes the meta level, refused writes and audited reads.
/// </summary>
internal sealed partial class AuditRedactor
{
    private const string Placeholder = "(erased)";

    private readonly List<PrefixMap> maps;
    private readonly ILookup<string, Pattern> patternsBySubject;
    private readonly HashSet<string> blankSubjects;
    private readonly HashSet<string> stillInMeta;
    private readonly ErasedWords words;
    private readonly AuditTrail trail;

    public AuditRedactor(
        Snapshot present,
        IReadOnlyList<ErasureRequest> requests,
        ErasedStatements erased,
        IReadOnlySet<int> vanishing
    )
    {
        trail = present.Store.Audit;
        words = new ErasedWords(erased.All, vanishing, present.Terms);

        // A message was worded with the prefixes of its day.
        var prefixes = present.Store.History.AllVersions<PrefixEntry>();
        var bindings = prefixes.Select(prefix => KeyValuePair.Create(prefix.Name, prefix.Namespace)).Distinct();
        maps = [PrefixMap.Empty, .. bindings.Select(binding => new PrefixMap([binding]))];

        patternsBySubject = (
            from request in requests
            let pattern = new Pattern(
                Spellings(request.Predicate),
                Spellings(request.Object),
                request.Datasets.Any(dataset => dataset.IsMeta),
                [.. request.Datasets.Select(dataset => $"'{dataset.Name}'")]
            )
            from subject in Spellings(request.Subject) ?? [""]
            select (subject, pattern)
        ).ToLookup(each => each.subject, each => each.pattern);

        var terms = present.Terms;
        blankSubjects =
        [
            .. erased.All.All().Where(triple => terms.IsBlank(triple.S)).Select(triple => terms.Decode(triple.S).Value),
        ];
        stillInMeta =
        [
            .. from triple in erased.StillAsserted(DatasetEntry.MetaId).All()
            from s in Spellings(terms.Decode(triple.S))!
            from p in Spellings(terms.Decode(triple.P))!
            from o in Spellings(terms.Decode(triple.O))!
            select $"{s} {p} {o}",
        ];
    }

    public void RedactUnsaved() => trail.ReviseWaiting(Redact);

    public AuditEvent Redact(AuditEvent entry)
    {
        if (entry.Kind == AuditKind.Read)
            return words.AreIn(entry.Message) ? entry with { Message = Placeholder } : entry;
        if (entry.Kind is not (AuditKind.RefusedWrite or AuditKind.MetaChange))
            return entry;
        var message = QuotedStatement()
            .Replace(entry.Message, quoted => IsErased(quoted, entry) ? Placeholder : quoted.Value);
        if (message == entry.Message)
            return entry;
        // The target of a line about an assertion is its subject.
        return entry with { Message = message, Target = entry.Target is null ? null : DatasetEntry.MetaName };
    }

    private bool IsErased(Match quoted, AuditEvent entry)
    {
        var isMeta = entry.Kind == AuditKind.MetaChange;
        if (isMeta && stillInMeta.Contains(quoted.Value))
            return false;

        // A refusal does not always name its dataset, or does by a former name. So a statement is erased from all.
        bool Fits(Pattern pattern) =>
            (pattern.IncludesMeta || !isMeta)
            && pattern.Predicates?.Contains(quoted.Groups["p"].Value) != false
            && pattern.Objects?.Contains(quoted.Groups["o"].Value) != false;
        bool FitsWithoutSubject(Pattern pattern) =>
            pattern is { Predicates: null, Objects: null } && !isMeta
                ? pattern.QuotedDatasets.Any(entry.Message.Contains)
                : Fits(pattern);

        var subject = quoted.Groups["s"].Value;
        return blankSubjects.Contains(subject)
            || patternsBySubject[subject].Any(Fits)
            || patternsBySubject[""].Any(FitsWithoutSubject);
    }

    /// <summary>Each way in which a message may have the term; null for no term.</summary>
    private HashSet<string>? Spellings(Term? term) =>
        term is null
            ? null
            : new HashSet<string>(
                maps.Select(map => map.Shorten(term)),
                term.Language is null ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase
            );

    [GeneratedRegex(
        """
            (?<=(?:add|remove|lock|locked|statement|assertion)\ ')
            (?<s>\S+)\ (?<p>\S+)\ (?<o>"(?:[^"\\]|\\.)*"\S*|\S+)
            (?='[\ ,.])
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex QuotedStatement();

    /// <summary>A request as text. A set that is null matches anything.</summary>
    private sealed record Pattern(
        HashSet<string>? Predicates,
        HashSet<string>? Objects,
        bool IncludesMeta,
        string[] QuotedDatasets
    );
}
