using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Ontology;
using MetaReasons.Engine.Terms;
using MetaReasons.Syntax.Formats.Documents;
using MetaReasons.Syntax.Formats.Lexical;

namespace MetaReasons.Syntax.Formats.OwlSyntaxes;

/// <summary>An annotation, with those on itself.</summary>
internal sealed record OwlAnnotation(string Property, Term Value, IReadOnlyList<OwlAnnotation> Annotations);

/// <summary>An atom of a SWRL rule.</summary>
/// <param name="Type">The local name of its class in SWRL, such as ClassAtom.</param>
/// <param name="Predicate">A class or a data range, or a name for anything else. Null where the type says it
/// all.</param>
internal sealed record RuleAtom(string Type, Concept? Predicate, IReadOnlyList<(Term Term, bool IsVariable)> Arguments);

/// <summary>Adds the parts of an ontology to a document, by the W3C mapping of OWL 2 to RDF.</summary>
internal sealed class OwlStatements(DocumentBuilder document)
{
    private int ontology;
    private int stems;

    /// <param name="iri">Null for an ontology without a name.</param>
    public void Header(string? iri, string? version)
    {
        ontology = iri is null ? document.NewBlank() : Iri(iri);
        document.Add(ontology, Rdf.Type, Owl.Ontology);
        if (version is not null)
            document.Add(ontology, Owl.VersionIRI, Iri(version));
    }

    public void Import(string iri) => document.Add(ontology, Owl.Imports, Iri(iri));

    public void AnnotateOntology(IReadOnlyList<OwlAnnotation> annotations) => Annotate(ontology, annotations);

    public void Add(OwlAxiom axiom, IReadOnlyList<OwlAnnotation> annotations)
    {
        var statements = AddAll(RdfMapping.Of(axiom, NextStem()));
        if (annotations.Count == 0)
            return;

        // An axiom that has a node of its own carries its annotations itself.
        var mainCount = axiom switch
        {
            OwlAxiom.DisjointClasses { Members.Count: not 2 }
            or OwlAxiom.DisjointProperties { Members.Count: not 2 }
            or OwlAxiom.DifferentIndividuals { Members.Count: not 2 }
            or OwlAxiom.Fact { IsNegative: true } => 0,
            OwlAxiom.EquivalentClasses(var members) when members.Count > 1 => members.Count - 1,
            OwlAxiom.EquivalentProperties(var members) when members.Count > 1 => members.Count - 1,
            OwlAxiom.SameIndividual(var members) when members.Count > 1 => members.Count - 1,
            _ => 1,
        };
        if (mainCount == 0)
            Annotate(statements[^1].S, annotations);
        foreach (var main in statements.TakeLast(mainCount))
            Reify(main, Owl.Axiom, annotations);
    }

    public void AddRule(
        IEnumerable<RuleAtom> body,
        IEnumerable<RuleAtom> head,
        IReadOnlyList<OwlAnnotation> annotations
    )
    {
        var rule = NewNode("Imp");
        document.Add(rule, SwrlTerm("body"), Atoms(body));
        document.Add(rule, SwrlTerm("head"), Atoms(head));
        Annotate(rule, annotations);
    }

    /// <summary>
    /// A literal as RDF has it. OWL may write any text as an rdf:PlainLiteral, with its language after an @.
    /// </summary>
    public static Term Literal(string text, string datatype)
    {
        var at = text.LastIndexOf('@');
        if (datatype != Rdf.Namespace + "PlainLiteral" || at < 0)
            return Term.Literal(text, datatype);
        var language = text[(at + 1)..];
        if (language.Length == 0)
            return Term.Literal(text[..at]);
        return RdfNameChars.IsLanguage(language) ? Term.Text(text[..at], language) : Term.Literal(text, datatype);
    }

    /// <summary>A datatype by its name. One that is not built in must be told from a class.</summary>
    public static Concept Datatype(string iri) =>
        new Concept.Named(iri) is { IsData: true } builtIn ? builtIn : new Concept.Faceted(iri, []);

    // No label that a file can give has a space.
    private string NextStem() => $" {stems++} ";

    private List<Triple> AddAll(IEnumerable<(Term S, Term P, Term O)> statements)
    {
        List<Triple> ids =
        [
            .. statements.Select(each => new Triple(document.Id(each.S), document.Id(each.P), document.Id(each.O))),
        ];
        ids.ForEach(each => document.Add(each.S, each.P, each.O));
        return ids;
    }

    private void Annotate(int subject, IReadOnlyList<OwlAnnotation> annotations)
    {
        foreach (var (property, value, nested) in annotations)
        {
            var statement = new Triple(subject, Iri(property), document.Id(value));
            document.Add(statement.S, statement.P, statement.O);
            if (nested.Count > 0)
                Reify(statement, Owl.Annotation, nested);
        }
    }

    private void Reify(Triple statement, int type, IReadOnlyList<OwlAnnotation> annotations)
    {
        var node = document.NewBlank();
        document.Add(node, Rdf.Type, type);
        document.Add(node, Owl.AnnotatedSource, statement.S);
        document.Add(node, Owl.AnnotatedProperty, statement.P);
        document.Add(node, Owl.AnnotatedTarget, statement.O);
        Annotate(node, annotations);
    }

    private int Atoms(IEnumerable<RuleAtom> atoms) =>
        atoms
            .Reverse()
            .Aggregate(Rdf.Nil, (rest, atom) =>
            {
                var cell = NewNode("AtomList");
                document.Add(cell, Rdf.First, Atom(atom));
                document.Add(cell, Rdf.Rest, rest);
                return cell;
            });

    private int Atom(RuleAtom atom)
    {
        var node = NewNode(atom.Type);
        if (atom.Predicate is { } predicate)
        {
            var (name, description) = RdfMapping.Of(predicate, NextStem());
            AddAll(description);
            var link = atom.Type switch
            {
                "ClassAtom" => "classPredicate",
                "DataRangeAtom" => "dataRange",
                "BuiltinAtom" => "builtin",
                _ => "propertyPredicate",
            };
            document.Add(node, SwrlTerm(link), document.Id(name));
        }

        foreach (var (variable, _) in atom.Arguments.Where(argument => argument.IsVariable))
            document.Add(document.Id(variable), Rdf.Type, SwrlTerm("Variable"));
        List<int> arguments = [.. atom.Arguments.Select(argument => document.Id(argument.Term))];
        if (atom.Type == "BuiltinAtom")
            document.Add(node, SwrlTerm("arguments"), document.List(arguments, Vocabulary.None));
        else
            foreach (var (index, argument) in arguments.Index())
                document.Add(node, SwrlTerm($"argument{index + 1}"), argument);
        return node;
    }

    private int NewNode(string type)
    {
        var node = document.NewBlank();
        document.Add(node, Rdf.Type, SwrlTerm(type));
        return node;
    }

    private int SwrlTerm(string localName) => Iri(Swrl.Namespace + localName);

    private int Iri(string iri) => document.Terms.Intern(Term.Iri(iri));
}
