namespace MetaReasons.Engine.Proofs.Steps;

/// <summary>
/// The rules of OWL 2 Profiles that conclude a statement, in the order in which a proof prefers them. The variable n is
/// the cardinality 1, and v a literal in the datatype t.
/// </summary>
internal static class RuleTable
{
    private static readonly Rule[] RdfSchema =
    [
        new("cax-sco", "x type c, c subClassOf d → x type d"),
        new("prp-spo1", "x p y, p subPropertyOf q → x q y"),
        new("prp-dom", "x p y, p domain c → x type c"),
        new("prp-rng", "x p y, p range c → y type c"),
    ];

    private static readonly Rule[] Hierarchies =
    [
        new("scm-sco", "c subClassOf d, d subClassOf e → c subClassOf e"),
        new("scm-spo", "p subPropertyOf q, q subPropertyOf r → p subPropertyOf r"),
    ];

    /// <summary>The rules that may give one link of a transitive property.</summary>
    public static readonly Rule[] Linking =
    [
        new("prp-eqp1", "x p y, p equivalentProperty q → x q y"),
        new("prp-eqp2", "x q y, p equivalentProperty q → x p y"),
        new("prp-inv1", "x p y, p inverseOf q → y q x"),
        new("prp-inv2", "x q y, p inverseOf q → y p x"),
        new("prp-symp", "x p y, p type SymmetricProperty → y p x"),
        new("prp-fp", "x p y, x p z, p type FunctionalProperty → y sameAs z"),
        new("prp-ifp", "x p z, y p z, p type InverseFunctionalProperty → x sameAs y"),
        new("scm-eqc1", "c equivalentClass d → c subClassOf d"),
        new("scm-eqc1", "c equivalentClass d → d subClassOf c"),
        new("scm-eqp1", "p equivalentProperty q → p subPropertyOf q"),
        new("scm-eqp1", "p equivalentProperty q → q subPropertyOf p"),
        new("eq-sym", "x sameAs y → y sameAs x"),
    ];

    private static readonly Rule[] OwlRl =
    [
        .. RdfSchema,
        new("cax-eqc1", "x type c, c equivalentClass d → x type d"),
        new("cax-eqc2", "x type d, c equivalentClass d → x type c"),
        new("prp-spo2", "p propertyChainAxiom l → x p y", ListUse.Chain),
        new("prp-key", "x type c, y type c, c hasKey l → x sameAs y", ListUse.Key),
        new("cls-int1", "c intersectionOf l → x type c", ListUse.Types),
        new("cls-int2", "x type c, c intersectionOf l → x type i", ListUse.Contains),
        new("cls-uni", "x type i, c unionOf l → x type c", ListUse.Contains),
        new("cls-oo", "c oneOf l → i type c", ListUse.Contains),
        new("cls-svf1", "x p y, y type c, r someValuesFrom c, r onProperty p → x type r"),
        new("cls-svf2", "x p y, r someValuesFrom Thing, r onProperty p → x type r"),
        new("cls-avf", "x p y, x type r, r allValuesFrom c, r onProperty p → y type c"),
        new("cls-hv1", "x type r, r hasValue y, r onProperty p → x p y"),
        new("cls-hv2", "x p y, r hasValue y, r onProperty p → x type r"),
        new("cls-maxc2", "x p y, x p z, x type r, r maxCardinality n, r onProperty p → y sameAs z"),
        new(
            "cls-maxqc3",
            "x p y, x p z, x type r, y type c, z type c, r maxQualifiedCardinality n, r onProperty p, "
                + "r onClass c → y sameAs z"
        ),
        new(
            "cls-maxqc4",
            "x p y, x p z, x type r, r maxQualifiedCardinality n, r onProperty p, r onClass Thing → y sameAs z"
        ),
        .. Linking,
        new("scm-cls", "c type Class → c subClassOf c"),
        new("scm-cls", "c type Class → c equivalentClass c"),
        new("scm-cls", "c type Class → c subClassOf Thing"),
        new("scm-cls", "c type Class → Nothing subClassOf c"),
        new("scm-op", "p type ObjectProperty → p subPropertyOf p"),
        new("scm-op", "p type ObjectProperty → p equivalentProperty p"),
        new("scm-dp", "p type DatatypeProperty → p subPropertyOf p"),
        new("scm-dp", "p type DatatypeProperty → p equivalentProperty p"),
        new("scm-eqc2", "c subClassOf d, d subClassOf c → c equivalentClass d"),
        new("scm-eqp2", "p subPropertyOf q, q subPropertyOf p → p equivalentProperty q"),
        new("scm-dom1", "p domain c, c subClassOf d → p domain d"),
        new("scm-dom2", "q domain c, p subPropertyOf q → p domain c"),
        new("scm-rng1", "p range c, c subClassOf d → p range d"),
        new("scm-rng2", "q range c, p subPropertyOf q → p range c"),
        new("scm-hv", "r hasValue y, r onProperty p, s hasValue y, s onProperty q, p subPropertyOf q → r subClassOf s"),
        new(
            "scm-svf1",
            "r someValuesFrom c, r onProperty p, s someValuesFrom d, s onProperty p, c subClassOf d → r subClassOf s"
        ),
        new(
            "scm-svf2",
            "r someValuesFrom c, r onProperty p, s someValuesFrom c, s onProperty q, p subPropertyOf q → r subClassOf s"
        ),
        new(
            "scm-avf1",
            "r allValuesFrom c, r onProperty p, s allValuesFrom d, s onProperty p, c subClassOf d → r subClassOf s"
        ),
        new(
            "scm-avf2",
            "r allValuesFrom c, r onProperty p, s allValuesFrom c, s onProperty q, p subPropertyOf q → s subClassOf r"
        ),
        new("scm-int", "c intersectionOf l → c subClassOf i", ListUse.Contains),
        new("scm-uni", "c unionOf l → i subClassOf c", ListUse.Contains),
        .. Hierarchies,
        new("prp-trp", "x p y, y p z, p type TransitiveProperty → x p z"),
        // These hold only of terms that the graph mentions.
        new("dt-type2", "s p v → v type t"),
        new("eq-ref", "s p o → s sameAs s"),
        new("eq-ref", "s p o → p sameAs p"),
        new("eq-ref", "s p o → o sameAs o"),
        new("eq-trans", "x sameAs y, y sameAs z → x sameAs z"),
        new("eq-rep-s", "s p o, s sameAs x → x p o"),
        new("eq-rep-p", "s p o, p sameAs x → s x o"),
        new("eq-rep-o", "s p o, o sameAs x → s p x"),
    ];

    public static Rule[] For(Reasoning reasoning) =>
        reasoning switch
        {
            Reasoning.OwlRl => OwlRl,
            Reasoning.Rdfs => [.. RdfSchema, .. Hierarchies],
            _ => [],
        };

    public static Rule[] Links(Reasoning reasoning) =>
        [.. For(reasoning).Where(rule => rule.Name == "prp-spo1" || Linking.Contains(rule))];
}
