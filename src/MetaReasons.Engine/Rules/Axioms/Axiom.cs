using MetaReasons.Engine.Graphs.Relations;
using MetaReasons.Engine.Rules.Tables;

namespace MetaReasons.Engine.Rules.Axioms;

/// <summary>
/// A rule with its schema premises filled in. Equal records are the same axiom, which is how a new one is told from an
/// old.
/// </summary>
internal abstract record Axiom
{
    /// <summary>The properties whose new facts it is applied to.</summary>
    public virtual int[] Properties => [];

    /// <summary>The classes whose new members it is applied to.</summary>
    public virtual int[] Classes => [];

    /// <summary>
    /// Applies the axiom to all facts. By default it goes through its first property, since one premise finds every
    /// match.
    /// </summary>
    public virtual void Start(Facts facts)
    {
        var p = Properties[0];
        foreach (var run in facts[p].Runs)
            OnFacts(facts, p, run);
    }

    public virtual void OnFacts(Facts facts, int p, Relation added) { }

    public virtual void OnMembers(Facts facts, int c, List<int> added) { }
}
