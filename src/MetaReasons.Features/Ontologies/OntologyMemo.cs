using MetaReasons.Engine.Ontology;
using MetaReasons.Engine.Tableau;
using MetaReasons.Engine.Tableau.Knowledge;
using MetaReasons.State.Caching;

namespace MetaReasons.Features.Ontologies;

/// <summary>What has been worked out about one readable state of a dataset, for the questions that follow.</summary>
internal sealed class OntologyMemo(ReadOntology read)
{
    public ReadOntology Read => read;

    public ComputedOnce<Signature> Signature { get; } = new();

    public ComputedOnce<Relevance> Relevance { get; } = new();

    public ComputedOnce<Soundness> Soundness { get; } = new();

    public ComputedOnce<Classification> Classification { get; } = new();

    public ComputedOnce<Classified> Classes { get; } = new();

    public ComputedOnce<Classified> Properties { get; } = new();

    /// <inheritdoc cref="RuleAnswers.Suffice"/>
    public bool? RulesSuffice { get; set; }
}

/// <summary>What the two reasoners say of an ontology's consistency.</summary>
/// <param name="HasModel">False if either has found that its axioms clash.</param>
/// <param name="HasIllTypedNote">True if an annotation has an ill-typed value, which bears on no axiom.</param>
/// <param name="Doubts">What the search for a model could not tell about data values.</param>
internal sealed record Soundness(bool HasModel, bool HasIllTypedNote, string[] Doubts);

/// <summary>
/// The taxonomies of one set of axioms. They outlast every change that leaves those axioms as they are.
/// </summary>
internal sealed class Classification(ItemSet<OwlAxiom> axioms)
{
    public ItemSet<OwlAxiom> Axioms => axioms;

    public ComputedOnce<Classified> Classes { get; } = new();

    public ComputedOnce<Classified> Properties { get; } = new();

    internal sealed record Key(ItemSet<OwlAxiom> Axioms) : CacheKey<Classification>;
}

/// <param name="Doubts">What its searches could not tell about data values.</param>
internal sealed record Classified(Taxonomy Taxonomy, string[] Doubts);
