using MetaReasons.Core.Security;
using MetaReasons.Core.State;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Ontology;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Core.Ontologies;

/// <summary>
/// Which entailments a user may be told. Deny rules are judged on the materialization, so they cannot tell what they would cover
/// of all that the tableau proves, and an expression can say a denied statement in endless ways. Under a Deny, an answer therefore
/// has to be visible as it stands, or else be about classes and properties alone, of which no rule could deny a link.
/// </summary>
internal sealed class Disclosure(Access access, DatasetEntry dataset)
{
    private const int Any = Vocabulary.None;

    private static readonly int[] Links =
    [
        Rdfs.SubClassOf, Owl.EquivalentClass, Owl.DisjointWith, Rdfs.SubPropertyOf, Owl.EquivalentProperty, Owl.PropertyDisjointWith, Owl.InverseOf, Rdfs.Domain, Rdfs.Range,
    ];

    private readonly Sight sight = access.Visible(dataset);
    private readonly TermSource terms = access.Snapshot.Terms;
    private readonly Dictionary<int, bool> open = [];

    private Denial Denied => field ??= access.Policy(dataset).Denied;

    private Graph Readable => field ??= sight.Readable(access.Work);

    public bool Allows(OwlAxiom entailed)
    {
        if (sight.IsWhole || sight == Sight.Nothing || Denied.IsEmpty)
            return true;
        var visible = sight.Statements(access.Work);
        return Spelling.Statements(entailed, terms).All(triple => triple is { S: not Any, P: not Any, O: not Any } && visible.Contains(triple)) || IsBeyondDenial(entailed);
    }

    /// <summary>A query covers just what it returns, so nobody can say what it would make of a statement that the rules do not infer.</summary>
    private bool IsBeyondDenial(OwlAxiom entailed)
    {
        if (Spelling.NamesIndividuals(entailed) || Denied.Rules.Any(rule => rule.Restriction.Query is not null))
            return false;
        int[] names = [.. Spelling.Iris(entailed).Select(terms.Find).Where(id => id == Any || !Vocabulary.IsBuiltIn(id))];
        return names.All(IsOpen) && !names.Any(one => names.Any(other => MayDenyLink(one, other)));
    }

    /// <summary>A name that the user cannot read is never open, or the answer would tell a hidden one from an absent one.</summary>
    private bool IsOpen(int name)
    {
        if (open.TryGetValue(name, out var known))
            return known;
        return open[name] = name != Any
            && (Readable.Match(name, Any, Any).Any() || Readable.Match(Any, name, Any).Any() || Readable.Match(Any, Any, name).Any())
            && !new[] { Owl.Thing, Owl.Nothing }.Any(extreme => MayDenyLink(name, extreme) || MayDenyLink(extreme, name))
            && !Enumerable.Range(Owl.FunctionalProperty, Owl.TransitiveProperty - Owl.FunctionalProperty + 1).Any(kind => Denied.MayCover(new Triple(name, Rdf.Type, kind)));
    }

    private bool MayDenyLink(int from, int to) => Links.Any(link => Denied.MayCover(new Triple(from, link, to)));
}
