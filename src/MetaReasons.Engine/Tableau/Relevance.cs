using MetaReasons.Engine.Ontology;
using MetaReasons.Engine.Ontology.Models;
using MetaReasons.Engine.Tableau.Knowledge;

namespace MetaReasons.Engine.Tableau;

/// <summary>
/// Tells which of the things that were set aside could change an answer. One that lies outside the locality module for
/// a question's names cannot. Safe from any thread.
/// </summary>
internal sealed class Relevance
{
    private readonly ILookup<OwlAxiom?, SetAside> byStandIn;
    private readonly LocalityModule? module;

    /// <summary>Those that the data alone brings into play.</summary>
    private readonly List<SetAside> inPlay = [];
    private readonly bool canClash;
    private readonly bool hasNominals;

    public Relevance(IReadOnlyList<OwlAxiom> axioms, IReadOnlyList<SetAside> setAside, ProgressMonitor monitor)
    {
        byStandIn = setAside.ToLookup(each => each.StandIn);
        if (setAside.Count == 0)
            return;
        var standIns = setAside.Select(each => each.StandIn).OfType<OwlAxiom>();
        module = new LocalityModule([.. axioms, .. standIns], setAside.SelectMany(each => each.Reserved), monitor);
        bool IsNeeded(OwlAxiom? axiom) =>
            axiom is null || Mentions.IsAboutIndividuals(axiom) || module.Axioms.Contains(axiom);
        inPlay = [.. setAside.Where(each => IsNeeded(each.StandIn))];
        canClash = !axioms.Where(IsNeeded).All(IsPositive);
        hasNominals = module.Axioms.Any(NamesIndividual);
    }

    /// <summary>What could change an answer about the classes and properties with these names.</summary>
    /// <param name="isAboutIndividuals">True if further facts could change it, though they clash with nothing.</param>
    public List<SetAside> Affecting(IEnumerable<string> names, bool isAboutIndividuals, ProgressMonitor monitor)
    {
        if (module is null)
            return [];
        var more = module.Extension(names, monitor);
        var factsMatter = isAboutIndividuals || hasNominals || more.Any(NamesIndividual);
        return
        [
            .. inPlay.Where(each => !each.AddsOnlyFacts || factsMatter || canClash),
            .. more.SelectMany(axiom => byStandIn[axiom]).Where(each => !each.AddsOnlyFacts || factsMatter),
        ];
    }

    /// <summary>What could make the axiom follow. To be below a name takes only the module of what is below.</summary>
    public List<SetAside> Affecting(OwlAxiom axiom, ProgressMonitor monitor)
    {
        var asked = axiom switch
        {
            OwlAxiom.SubClassOf(var sub, Concept.Named) => new OwlAxiom.SubClassOf(sub, Concept.Nothing),
            OwlAxiom.Instance(var individual, Concept.Named) => new OwlAxiom.Instance(individual, Concept.Nothing),
            _ => axiom,
        };
        return Affecting(new Mentions(asked).Names, NamesIndividual(axiom), monitor);
    }

    public static string Message(SetAside setAside) => Translator.Unsupported(setAside.Description).Message;

    public static bool NamesIndividual(OwlAxiom axiom) =>
        new Mentions(axiom).Terms.Exists(term => term.Kind != TermKind.Literal);

    /// <summary>True for an axiom that rules nothing out, so that no facts can clash with it.</summary>
    private static bool IsPositive(OwlAxiom axiom) =>
        axiom switch
        {
            OwlAxiom.Declaration or OwlAxiom.SameIndividual => true,
            OwlAxiom.Fact fact => !fact.IsNegative && !fact.Property.IsEmpty,
            OwlAxiom.SubPropertyOf(_, var super) => !super.IsEmpty,
            OwlAxiom.EquivalentProperties(var members) => !members.Any(member => member.IsEmpty),
            OwlAxiom.InverseOf(var property, var inverse) => !property.IsEmpty && !inverse.IsEmpty,
            OwlAxiom.Characteristics(_, var kinds) => kinds.All(kind =>
                kind is Characteristic.Symmetric or Characteristic.Transitive
            ),
            OwlAxiom.SubClassOf(_, var super) => IsPlainClass(super),
            OwlAxiom.EquivalentClasses(var members) => members.All(IsPlainClass),
            OwlAxiom.Domain(_, var type) => IsPlainClass(type),
            OwlAxiom.Range(_, var type) => IsPlainClass(type),
            OwlAxiom.Instance(_, var type) => IsPlainClass(type),
            _ => false,
        };

    private static bool IsPlainClass(Concept type) =>
        type is Concept.Named { IsData: false } && type != Concept.Nothing;
}
