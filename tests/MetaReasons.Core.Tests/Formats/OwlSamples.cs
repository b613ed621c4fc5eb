namespace MetaReasons.Core.Tests.Formats;

/// <summary>One ontology with every construct of OWL 2, in four syntaxes, laid out as Protégé saves them.</summary>
internal static class OwlSamples
{
    public const string Turtle = """
        @prefix : <http://e/o#> . @prefix owl: <http://www.w3.org/2002/07/owl#> . @prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
        @prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> . @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
        @prefix swrl: <http://www.w3.org/2003/11/swrl#> .
        <http://e/o> a owl:Ontology ; owl:versionIRI <http://e/o/1> ; owl:imports <http://e/other> ; rdfs:comment "two\nlines, \"quoted\" \\ é"@en-GB .
        :A a owl:Class ; rdfs:label "a" ; rdfs:seeAlso :B ; owl:hasKey ( :p :d ) ; owl:disjointUnionOf ( :B :C ) ;
            rdfs:subClassOf :B , [ a owl:Restriction ; owl:onProperty :p ; owl:minCardinality "1"^^xsd:nonNegativeInteger ] ,
                [ a owl:Restriction ; owl:onProperty :d ; owl:onDataRange :Age ; owl:maxQualifiedCardinality "2"^^xsd:nonNegativeInteger ] ;
            owl:equivalentClass [ a owl:Class ; owl:unionOf ( [ a owl:Class ; owl:oneOf ( :i ) ] [ a owl:Class ; owl:intersectionOf (
                [ a owl:Class ; owl:complementOf :C ] [ a owl:Restriction ; owl:onProperty [ owl:inverseOf :p ] ; owl:allValuesFrom :B ]
                [ a owl:Restriction ; owl:onProperty :p ; owl:hasSelf true ] [ a owl:Restriction ; owl:onProperty :d ; owl:hasValue 5 ] ) ] ) ] .
        _:why a owl:Axiom ; owl:annotatedSource :A ; owl:annotatedProperty rdfs:subClassOf ; owl:annotatedTarget :B ; rdfs:comment "why" .
        [ a owl:Annotation ; owl:annotatedSource _:why ; owl:annotatedProperty rdfs:comment ; owl:annotatedTarget "why" ; rdfs:label "who" ] .
        [ a owl:AllDisjointClasses ; owl:members ( :A :B :C ) ; rdfs:label "apart" ] .
        [ a owl:Restriction ; owl:onProperty :p ; owl:someValuesFrom :B ; rdfs:subClassOf :C ] .
        :Age a rdfs:Datatype ; owl:equivalentClass [ a rdfs:Datatype ; owl:onDatatype xsd:integer ;
            owl:withRestrictions ( [ xsd:minInclusive 0 ] [ xsd:maxExclusive 150 ] ) ] .
        :p a owl:ObjectProperty , owl:TransitiveProperty ; rdfs:domain :A ; owl:inverseOf :q ; owl:propertyChainAxiom ( :q :q ) ; rdfs:subPropertyOf :q .
        :d a owl:DatatypeProperty , owl:FunctionalProperty ; rdfs:range [ a rdfs:Datatype ; owl:unionOf ( :Age xsd:string ) ] .
        :i a owl:NamedIndividual , :A ; :p _:x ; :d 7 ; owl:sameAs :j ; owl:differentFrom :k .
        [ a owl:NegativePropertyAssertion ; owl:sourceIndividual :i ; owl:assertionProperty :p ; owl:targetIndividual :k ] .
        <urn:swrl:var#x> a swrl:Variable .
        [ a swrl:Imp ; swrl:head [ a swrl:AtomList ; rdf:rest () ; rdf:first [ a swrl:ClassAtom ; swrl:classPredicate :B ; swrl:argument1 <urn:swrl:var#x> ] ] ;
            swrl:body [ a swrl:AtomList ; rdf:rest () ; rdf:first [ a swrl:IndividualPropertyAtom ; swrl:propertyPredicate :p ;
                swrl:argument1 <urn:swrl:var#x> ; swrl:argument2 :i ] ] ] .
        """;

    public const string Functional = """
        Prefix(:=<http://e/o#>)
        Prefix(rdfs:=<http://www.w3.org/2000/01/rdf-schema#>)

        Ontology(<http://e/o> <http://e/o/1>
        Import(<http://e/other>)
        Annotation(rdfs:comment "two
        lines, \"quoted\" \\ é"@en-GB)
        Declaration(Class(:A)) Declaration(Datatype(:Age)) Declaration(ObjectProperty(:p))
        Declaration(DataProperty(:d)) Declaration(NamedIndividual(:i))

        # Class: :A (a)
        AnnotationAssertion(rdfs:label :A "a@"^^rdf:PlainLiteral)
        AnnotationAssertion(rdfs:seeAlso :A <http://e/o#B>)
        HasKey(:A (:p) (:d))
        DisjointUnion(:A :B :C)
        SubClassOf(Annotation(Annotation(rdfs:label "who") rdfs:comment "why"^^xsd:string) :A :B)
        SubClassOf(:A ObjectMinCardinality(1 :p))
        SubClassOf(:A DataMaxCardinality(2 :d :Age))
        EquivalentClasses(:A ObjectUnionOf(ObjectOneOf(:i) ObjectIntersectionOf(ObjectComplementOf(:C)
            ObjectAllValuesFrom(ObjectInverseOf(:p) :B) ObjectHasSelf(:p) DataHasValue(:d "5"^^xsd:integer))))
        DisjointClasses(Annotation(rdfs:label "apart") :A :B :C)
        SubClassOf(ObjectSomeValuesFrom(:p :B) :C)
        DatatypeDefinition(:Age DatatypeRestriction(xsd:integer xsd:minInclusive "0"^^xsd:integer xsd:maxExclusive "150"^^xsd:integer))
        TransitiveObjectProperty(:p) ObjectPropertyDomain(:p :A) InverseObjectProperties(:p :q)
        SubObjectPropertyOf(ObjectPropertyChain(:q :q) :p) SubObjectPropertyOf(:p :q)
        FunctionalDataProperty(:d) DataPropertyRange(:d DataUnionOf(:Age xsd:string))
        ClassAssertion(:A :i) ObjectPropertyAssertion(:p :i _:genid1) DataPropertyAssertion(:d :i "7"^^xsd:integer)
        SameIndividual(:i :j) DifferentIndividuals(:i :k) NegativeObjectPropertyAssertion(:p :i :k)
        DLSafeRule(Body(ObjectPropertyAtom(:p Variable(<urn:swrl:var#x>) :i))Head(ClassAtom(:B Variable(<urn:swrl:var#x>))))
        )
        """;

    public const string Manchester = """
        Prefix: : <http://e/o#>
        Prefix: rdfs: <http://www.w3.org/2000/01/rdf-schema#>

        Ontology: <http://e/o>
        <http://e/o/1>
        Import: <http://e/other>
        Annotations:
            rdfs:comment "two
        lines, \"quoted\" \\ é"@en-GB

        AnnotationProperty: rdfs:label

        Datatype: xsd:integer

        # A comment
        Class: A
            Annotations: rdfs:label "a", rdfs:seeAlso <http://e/o#B>
            HasKey: p, d
            DisjointUnionOf: B, C
            SubClassOf:
                Annotations: Annotations: rdfs:label "who"
                    rdfs:comment "why"
                B,
                p min 1 owl:Thing,
                d max 2 Age
            EquivalentTo: ({i}) or ((not (C)) and ( inverse (p) only B) and (p Self) and (d value 5))

        Class: p some B
            SubClassOf: C

        DisjointClasses:
            Annotations: rdfs:label "apart"
            A,B,C

        Datatype: Age
            EquivalentTo: xsd:integer[>= 0 , < 150]

        ObjectProperty: p
            Characteristics: Transitive
            Domain: A
            InverseOf: q
            SubPropertyChain: q o q
            SubPropertyOf: q

        DataProperty: d
            Characteristics: Functional
            Range: (Age or xsd:string)

        Individual: i
            Types: A
            Facts: p  _:genid1, d  7, not  p  k
            SameAs: j
            DifferentFrom: k

        Rule:
            p(?<urn:swrl:var#x>, i) -> B(?x)
        """;

    public const string Xml = """
        <?xml version="1.0"?>
        <!DOCTYPE Ontology [ <!ENTITY xsd "http://www.w3.org/2001/XMLSchema#" > ]>
        <Ontology xmlns="http://www.w3.org/2002/07/owl#" xml:base="http://e/o" ontologyIRI="http://e/o" versionIRI="http://e/o/1">
          <Prefix name="" IRI="http://e/o#"/><Import>http://e/other</Import>
          <Annotation><AnnotationProperty abbreviatedIRI="rdfs:comment"/><Literal xml:lang="en-GB"
            datatypeIRI="http://www.w3.org/1999/02/22-rdf-syntax-ns#PlainLiteral">two
        lines, &quot;quoted&quot; \ é</Literal></Annotation>
          <Declaration><Class IRI="#A"/></Declaration><Declaration><Datatype IRI="#Age"/></Declaration>
          <Declaration><ObjectProperty IRI="#p"/></Declaration><Declaration><DataProperty abbreviatedIRI=":d"/></Declaration>
          <Declaration><NamedIndividual IRI="#i"/></Declaration>
          <AnnotationAssertion><AnnotationProperty abbreviatedIRI="rdfs:label"/><IRI>#A</IRI><Literal>a</Literal></AnnotationAssertion>
          <AnnotationAssertion><AnnotationProperty abbreviatedIRI="rdfs:seeAlso"/><AbbreviatedIRI>:A</AbbreviatedIRI><IRI>#B</IRI></AnnotationAssertion>
          <HasKey><Class IRI="#A"/><ObjectProperty IRI="#p"/><DataProperty IRI="#d"/></HasKey>
          <DisjointUnion><Class IRI="#A"/><Class IRI="#B"/><Class IRI="#C"/></DisjointUnion>
          <SubClassOf><Annotation><Annotation><AnnotationProperty abbreviatedIRI="rdfs:label"/><Literal>who</Literal></Annotation>
            <AnnotationProperty abbreviatedIRI="rdfs:comment"/><Literal>why</Literal></Annotation><Class IRI="#A"/><Class IRI="#B"/></SubClassOf>
          <SubClassOf><Class IRI="#A"/><ObjectMinCardinality cardinality="1"><ObjectProperty IRI="#p"/></ObjectMinCardinality></SubClassOf>
          <SubClassOf><Class IRI="#A"/><DataMaxCardinality cardinality="2"><DataProperty IRI="#d"/><Datatype IRI="#Age"/></DataMaxCardinality></SubClassOf>
          <EquivalentClasses><Class IRI="#A"/><ObjectUnionOf><ObjectOneOf><NamedIndividual IRI="#i"/></ObjectOneOf><ObjectIntersectionOf>
            <ObjectComplementOf><Class IRI="#C"/></ObjectComplementOf>
            <ObjectAllValuesFrom><ObjectInverseOf><ObjectProperty IRI="#p"/></ObjectInverseOf><Class IRI="#B"/></ObjectAllValuesFrom>
            <ObjectHasSelf><ObjectProperty IRI="#p"/></ObjectHasSelf>
            <DataHasValue><DataProperty IRI="#d"/><Literal datatypeIRI="&xsd;integer">5</Literal></DataHasValue>
          </ObjectIntersectionOf></ObjectUnionOf></EquivalentClasses>
          <DisjointClasses><Annotation><AnnotationProperty abbreviatedIRI="rdfs:label"/><Literal>apart</Literal></Annotation>
            <Class IRI="#A"/><Class IRI="#B"/><Class IRI="#C"/></DisjointClasses>
          <SubClassOf><ObjectSomeValuesFrom><ObjectProperty IRI="#p"/><Class IRI="#B"/></ObjectSomeValuesFrom><Class IRI="#C"/></SubClassOf>
          <DatatypeDefinition><Datatype IRI="#Age"/><DatatypeRestriction><Datatype abbreviatedIRI="xsd:integer"/>
            <FacetRestriction facet="&xsd;minInclusive"><Literal datatypeIRI="&xsd;integer">0</Literal></FacetRestriction>
            <FacetRestriction facet="&xsd;maxExclusive"><Literal datatypeIRI="&xsd;integer">150</Literal></FacetRestriction>
          </DatatypeRestriction></DatatypeDefinition>
          <TransitiveObjectProperty><ObjectProperty IRI="#p"/></TransitiveObjectProperty>
          <ObjectPropertyDomain><ObjectProperty IRI="#p"/><Class IRI="#A"/></ObjectPropertyDomain>
          <InverseObjectProperties><ObjectProperty IRI="#p"/><ObjectProperty IRI="#q"/></InverseObjectProperties>
          <SubObjectPropertyOf><ObjectPropertyChain><ObjectProperty IRI="#q"/><ObjectProperty IRI="#q"/></ObjectPropertyChain><ObjectProperty IRI="#p"/></SubObjectPropertyOf>
          <SubObjectPropertyOf><ObjectProperty IRI="#p"/><ObjectProperty IRI="#q"/></SubObjectPropertyOf>
          <FunctionalDataProperty><DataProperty IRI="#d"/></FunctionalDataProperty>
          <DataPropertyRange><DataProperty IRI="#d"/><DataUnionOf><Datatype IRI="#Age"/><Datatype abbreviatedIRI="xsd:string"/></DataUnionOf></DataPropertyRange>
          <ClassAssertion><Class IRI="#A"/><NamedIndividual IRI="#i"/></ClassAssertion>
          <ObjectPropertyAssertion><ObjectProperty IRI="#p"/><NamedIndividual IRI="#i"/><AnonymousIndividual nodeID="_:genid1"/></ObjectPropertyAssertion>
          <DataPropertyAssertion><DataProperty IRI="#d"/><NamedIndividual IRI="#i"/><Literal datatypeIRI="&xsd;integer">7</Literal></DataPropertyAssertion>
          <SameIndividual><NamedIndividual IRI="#i"/><NamedIndividual IRI="#j"/></SameIndividual>
          <DifferentIndividuals><NamedIndividual IRI="#i"/><NamedIndividual IRI="#k"/></DifferentIndividuals>
          <NegativeObjectPropertyAssertion><ObjectProperty IRI="#p"/><NamedIndividual IRI="#i"/><NamedIndividual IRI="#k"/></NegativeObjectPropertyAssertion>
          <DLSafeRule><Body><ObjectPropertyAtom><ObjectProperty IRI="#p"/><Variable IRI="urn:swrl:var#x"/><NamedIndividual IRI="#i"/></ObjectPropertyAtom></Body>
            <Head><ClassAtom><Class IRI="#B"/><Variable IRI="urn:swrl:var#x"/></ClassAtom></Head></DLSafeRule>
        </Ontology>
        """;

    public static string In(RdfFormat format) =>
        format switch
        {
            RdfFormat.OwlFunctional => Functional,
            RdfFormat.Manchester => Manchester,
            _ => Xml,
        };
}
