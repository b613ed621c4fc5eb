using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Graphs.Relations;
using MetaReasons.Engine.Rules.Tables;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Engine.Rules.Evaluation;

/// <summary>
/// The equality rules, by copying, for the rare owl:sameAs facts that representatives cannot stand for: those between
/// two vocabulary terms, and those between a resource and a literal.
/// </summary>
internal sealed class Substitution(Facts facts)
{
    /// <summary>Copying among n vocabulary terms makes up to n³ facts, and the rules then join those.</summary>
    private const int MaxVocabularyAliases = 16;

    private readonly Dictionary<int, List<int>> substitutes = [];
    private readonly HashSet<int> vocabularyAliases = [];

    public bool IsEmpty => substitutes.Count == 0;

    /// <summary>Takes note of new owl:sameAs facts, and tells whether any of them calls for copying.</summary>
    public bool Learn(Relation sameAs)
    {
        var learned = false;
        foreach (var pair in sameAs.BySubject)
        {
            var s = Pair.First(pair);
            var o = Pair.Second(pair);
            if (s == o)
                continue;
            if (Vocabulary.IsBuiltIn(s) && Vocabulary.IsBuiltIn(o))
                vocabularyAliases.UnionWith([s, o]);
            if (vocabularyAliases.Count > MaxVocabularyAliases)
            {
                throw new MrException(
                    ErrorId.MrLimitExceeded,
                    "The statements make too many terms of the RDF and OWL vocabularies the same as each other. "
                        + "Remove the axioms about owl:sameAs or rdf:type that equate them, or choose less reasoning."
                );
            }
            // eq-sym: x sameAs y → y sameAs x
            facts[Owl.SameAs].Add(o, s);
            foreach (var form in facts.Literals.Forms(s))
                substitutes.Append(form, o);
            learned = true;
        }
        return learned;
    }

    public void Apply(int p, Relation added)
    {
        var table = facts[p];
        // eq-rep-p: p sameAs q, s p o → s q o
        foreach (var q in Of(p))
            facts[q].Add(added.BySubject);
        foreach (var pair in added.BySubject)
        {
            // eq-rep-s: s sameAs t, s p o → t p o
            foreach (var t in Of(Pair.First(pair)))
                table.Add(t, Pair.Second(pair));
            // eq-rep-o, and so eq-trans: o sameAs t, s p o → s p t
            foreach (var t in Of(Pair.Second(pair)))
                table.Add(Pair.First(pair), t);
        }
    }

    private ReadOnlySpan<int> Of(int term) => substitutes.ItemsOf(term);
}
