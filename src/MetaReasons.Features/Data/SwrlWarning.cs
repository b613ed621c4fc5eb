using MetaReasons.Engine;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Features.Data;

internal static class SwrlWarning
{
    /// <summary>Says so if the statements hold SWRL rules, since someone may rely on what those would infer.</summary>
    public static void Give(Graph statements, TermSource terms, string source, ProgressMonitor monitor)
    {
        var rules = Swrl.Find(terms, "Imp") is var type and not Vocabulary.None
            ? statements.Estimate(Vocabulary.None, Rdf.Type, type)
            : 0;
        if (rules > 0)
            monitor.Warn(
                $"{source} has {rules} SWRL {(rules == 1 ? "rule" : "rules")}. "
                    + "They are kept and counted as unused axioms, "
                    + "and nothing is inferred from them. Reword those that you need as OWL axioms."
            );
    }
}
