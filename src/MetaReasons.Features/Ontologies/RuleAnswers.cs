using MetaReasons.Engine;
using MetaReasons.Engine.Datatypes;
using MetaReasons.Engine.Ontology;
using MetaReasons.Engine.Rules.Closures;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Features.Ontologies;

/// <summary>
/// What the closure of an ontology in OWL 2 RL settles: membership of named classes (OWL 2 Profiles,
/// theorem PR1). The rules miss subsumptions and what follows about an expression, so those are never asked here.
/// </summary>
internal sealed class RuleAnswers(Closure closure, TermSource terms)
{
    private static readonly string?[] BuiltIn = Vocabulary.Iris();

    /// <summary>True if the rules of OWL 2 RL can use all of the ontology.</summary>
    public static bool Suffice(ReadOntology ontology, ProgressMonitor monitor)
    {
        var profile = new RlProfile(ManchesterPrinter.FullIris);
        var datatypes = new HashSet<string>();
        try
        {
            foreach (var (axiom, _) in ontology.Axioms)
            {
                monitor.ThrowIfCancelled();
                if (axiom is OwlAxiom.Fact { Target.Datatype: { } datatype })
                    datatypes.Add(datatype);
                if (!IsPlain(axiom))
                    profile.Check(axiom);
            }
        }
        catch (MrException outside) when (outside.Id == ErrorId.MrUnsupported)
        {
            return false;
        }
        return ontology.Unread.Count == 0 && datatypes.All(IsSupported);
    }

    private static bool IsSupported(string datatype) =>
        datatype is Term.LangString or Xsd.Namespace + "date" || Datatype.IsSupported(Array.IndexOf(BuiltIn, datatype));

    public IEnumerable<Term> InstancesOf(string type)
    {
        var id = terms.Find(Term.Iri(type));
        if (id == Vocabulary.None)
            return [];
        return closure.Statements.Match(Vocabulary.None, Rdf.Type, id).Select(triple => terms.Decode(triple.S));
    }

    public IEnumerable<string> TypesOf(Term individual)
    {
        var id = terms.Find(individual);
        if (id == Vocabulary.None)
            return [];
        var typings = closure.Statements.Match(id, Rdf.Type, Vocabulary.None);
        return typings.Where(triple => terms.IsIri(triple.O)).Select(triple => terms.Decode(triple.O).Value);
    }

    /// <summary>
    /// True for the kinds of axiom that make up most of large data, and need no check against the profile.
    /// </summary>
    private static bool IsPlain(OwlAxiom axiom) =>
        axiom is OwlAxiom.Instance { Class: Concept.Named } or OwlAxiom.Declaration
        || (axiom is OwlAxiom.Fact fact && !fact.Property.Iri.StartsWith(Owl.Namespace, StringComparison.Ordinal));
}
