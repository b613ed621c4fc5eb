using MetaReasons.Engine;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Ontology;
using MetaReasons.Engine.Rules.Checks;
using MetaReasons.Engine.Terms;
using MetaReasons.State.Entries;
using MetaReasons.State.Snapshots;

namespace MetaReasons.Authorization.Integrity;

/// <summary>Warns of axioms at the meta level that its rules cannot use, or not in full.</summary>
internal sealed class IdleAxioms(TermSource terms, PrefixMap prefixes, ProgressMonitor monitor)
{
    private const int MostNamed = 10;

    /// <summary>Of those that have been asserted since an earlier state.</summary>
    public static void WarnOfNew(Snapshot before, Snapshot after, ProgressMonitor monitor)
    {
        var meta = after.Catalog.Meta;
        if (after.ContentOf(meta) == before.ContentOf(meta))
            return;

        var old = before.ContentOf(meta).Load(monitor).All;
        var now = after.ContentOf(meta).Load(monitor).All;
        if (now.Except(old).Predicates.Any(Vocabulary.IsBuiltIn))
            new IdleAxioms(after.Terms, after.Catalog.PrefixMap, monitor).Warn(meta.Name, now, known: old);
    }

    /// <param name="known">Statements of which there has been a warning already.</param>
    public void Warn(string holder, Graph statements, Graph known)
    {
        List<Triple> idle = [.. In(statements).Except(In(known))];
        if (idle.Count == 0)
            return;

        var reader = new AxiomReader(statements, terms);
        var printer = new ManchesterPrinter(prefixes.Shorten);
        string Text(Triple triple) =>
            reader.Axiom(triple) is { } axiom
                ? printer.Print(axiom)
                : string.Join(' ', triple.Terms().Select(id => prefixes.Shorten(terms.Decode(id))));

        monitor.Warn(
            $"The OWL 2 RL rules cannot use {idle.Count} of the axioms of '{holder}', or can use them only in part: "
                + $"{string.Join("; ", idle.Take(MostNamed).Select(Text))}. Rest no Deny on what those would entail."
        );
    }

    private IEnumerable<Triple> In(Graph statements) =>
        new UnusedAxioms(statements, terms, Reasoning.OwlRl)
        {
            SingleValued = [.. MetaTerms.RequestProperties.Select(iri => terms.Find(Term.Iri(iri)))],
        }.Find();
}
