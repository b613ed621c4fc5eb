using MetaReasons.Authorization.Records;
using MetaReasons.Authorization.Views;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Ontology;
using MetaReasons.Engine.Tableau;
using MetaReasons.Engine.Terms;
using MetaReasons.Features.Shared;
using MetaReasons.State.Entries;
using MetaReasons.State.Input;

namespace MetaReasons.Features.Ontologies;

/// <summary>
/// The ask and display operations on one dataset, from what was typed to the objects that scripts see.
/// </summary>
internal sealed class OntologyQuestions(UserView view, DatasetEntry dataset, TimeSpan? timeout)
{
    private const int MostWarnings = 5;

    private readonly MetaSyntax syntax = new(view);
    private readonly TermReader reader = new(view.Catalog);
    private readonly StatementMaker maker = view.NewStatementMaker();

    private QuestionRouter Router => field ??= new QuestionRouter(view, dataset, timeout);

    public bool IsConsistent() => Router.IsConsistent();

    public bool IsSatisfiable(string type)
    {
        var empty = new OwlAxiom.SubClassOf(ParseClass(type), Concept.Nothing);
        try
        {
            return !Router.Entails(empty);
        }
        catch (MrException failure) when (failure.Id == ErrorId.MrInconsistent)
        {
            return false;
        }
    }

    public bool Entails(string axiom)
    {
        var parsed = syntax.Axiom(axiom, dataset);
        if (parsed is OwlAxiom.Declaration)
            throw Errors.Invalid("A declaration says nothing that could follow. Ask Get-MrAxiom whether it is there.");
        return Router.Entails(WarnOfUnusedNames(parsed));
    }

    public IEnumerable<ClassInfo> Classes(HierarchyQuestion question)
    {
        var (names, isComplete) = Pick(question, ofClasses: true, ParseClass);
        return names.Select(iri => new ClassInfo(dataset.Name, NameOf(iri), iri) { IsComplete = isComplete });
    }

    /// <summary>Every class, with its place among the others.</summary>
    public IEnumerable<ClassPosition> Hierarchy()
    {
        var hierarchy = new EntityHierarchy(Router, ofClasses: true);
        var isAllComplete = Warn(hierarchy.Gaps(hierarchy.Names));
        foreach (var iri in hierarchy.Names)
        {
            view.Monitor.ThrowIfCancelled();
            var position = hierarchy.PositionOf(new Concept.Named(iri), withSubs: false);
            var supers = position.IsSatisfiable ? hierarchy.Lowest(position.Supers) : [];
            var equivalents = position.IsSatisfiable ? position.Equivalents.Where(other => other != iri) : [];
            yield return new ClassPosition(
                dataset.Name,
                NameOf(iri),
                iri,
                [.. supers.Order(StringComparer.Ordinal)],
                [.. equivalents.Order(StringComparer.Ordinal)],
                position.IsSatisfiable,
                IsComplete: isAllComplete || !position.IsSatisfiable || !hierarchy.Gaps([iri]).Any()
            );
        }
    }

    public IEnumerable<OntologyPropertyInfo> Properties(HierarchyQuestion question)
    {
        var (names, isComplete) = Pick(question, ofClasses: false, text =>
            WarnOfUnusedNames(new Concept.Named(reader.Iri(text)))
        );
        return names.Select(iri => new OntologyPropertyInfo(dataset.Name, NameOf(iri), iri)
        {
            IsComplete = isComplete,
        });
    }

    /// <param name="type">Null for every individual, which takes no reasoning.</param>
    public IEnumerable<InstanceInfo> Instances(string? type, bool direct, bool withComponents)
    {
        var concept = type is null ? Concept.Thing : ParseClass(type);
        var found = type is null ? Router.Ontology.Signature.Individuals : Router.InstancesOf(concept);
        if (direct)
        {
            var subs = new EntityHierarchy(Router, ofClasses: true).PositionOf(concept).Subs;
            found = [.. found.Where(individual => !Router.TypesOf(individual).Any(subs.Contains))];
        }

        var names = direct ? NamesIn(concept).Concat(Router.Ontology.Signature.Classes) : NamesIn(concept);
        var isComplete = (type is null && !direct) || Warn(Router.Gaps(names, isAboutIndividuals: true));
        return found
            .OrderBy(individual => individual.Value, StringComparer.Ordinal)
            .Select(individual => new InstanceInfo(
                dataset.Name,
                syntax.Printer.Print(individual),
                individual.Value,
                withComponents ? Component(individual) : null
            )
            {
                IsComplete = isComplete,
            });
    }

    /// <summary>
    /// The axioms that the readable statements spell, of those that use a resource or a literal if one is given.
    /// </summary>
    public IEnumerable<AxiomInfo> Axioms(IReadOnlyCollection<AxiomBox>? boxes, StatementInput constant)
    {
        int? used = reader.Pattern(constant).Object is { } term ? view.Terms.Find(term) : null;
        var visible = view.Visible(dataset);
        bool HasUsed(Triple triple) => triple.S == used || triple.P == used || triple.O == used;
        return from read in new UserOntology(view, dataset, timeout).Read.Axioms
            let box = AxiomParts.BoxOf(read.Axiom)
            where boxes is null || boxes.Contains(box)
            where used is null || read.Statements.Any(HasUsed)
            select new AxiomInfo(
                dataset.Name,
                box,
                syntax.Printer.Print(read.Axiom),
                [.. read.Statements.Select(triple => maker.Make(dataset, visible, triple))]
            );
    }

    private Concept ParseClass(string text) => WarnOfUnusedNames(syntax.Class(text, dataset));

    private Concept WarnOfUnusedNames(Concept concept) =>
        WarnOfUnusedNames(new OwlAxiom.SubClassOf(concept, Concept.Thing)).Sub;

    /// <summary>
    /// Warns of names that are probably mistyped: next to nothing follows about them, which would look like an answer.
    /// </summary>
    private T WarnOfUnusedNames<T>(T axiom)
        where T : OwlAxiom
    {
        var readable = view.Visible(dataset).Readable(view.Monitor);
        bool IsUsed(int id) =>
            id != Vocabulary.None
            && (Vocabulary.IsBuiltIn(id) || readable[id].Count > 0 || !readable.Mentioning([id]).IsEmpty);
        var names = AxiomParts
            .Iris(axiom)
            .Where(name => !name.Value.StartsWith(Xsd.Namespace, StringComparison.Ordinal));
        foreach (var name in names.Where(name => !IsUsed(view.Terms.Find(name))))
            view.Monitor.Warn(
                $"No statement that you can read in '{dataset.Name}' uses <{name}>. Check its spelling and its prefix."
            );
        return axiom;
    }

    private (List<string> Names, bool IsComplete) Pick(
        HierarchyQuestion question,
        bool ofClasses,
        Func<string, Concept> parse
    )
    {
        question.Check();
        var hierarchy = new EntityHierarchy(Router, ofClasses);
        var asked = (question.Below ?? question.Above ?? question.EquivalentTo) is { } text
            ? parse(text)
            : Concept.Thing;
        IEnumerable<string> Upward(IReadOnlySet<string> names) => question.Direct ? hierarchy.Lowest(names) : names;
        IEnumerable<string> Downward(IReadOnlySet<string> names) => question.Direct ? hierarchy.Highest(names) : names;

        var picked = question switch
        {
            { Below: not null } => Downward(hierarchy.PositionOf(asked).Subs),
            { Above: not null } => Upward(hierarchy.PositionOf(asked, withSubs: false).Supers),
            { EquivalentTo: not null } => hierarchy.PositionOf(asked, withSubs: false).Equivalents,
            { Of: { } individuals } => Upward(CommonTypes(individuals)),
            { Unsatisfiable: true } => hierarchy.Unsatisfiable,
            { Direct: true } => Downward(hierarchy.Names.Except(hierarchy.Unsatisfiable).ToHashSet()),
            _ => hierarchy.Names,
        };
        List<string> names = [.. picked.Order(StringComparer.Ordinal)];

        // What lies above something rests on that alone. Anything at all may lie below it.
        var namesIndividual = Relevance.NamesIndividual(new OwlAxiom.SubClassOf(asked, asked));
        var gaps = question switch
        {
            { PicksAll: true } => [],
            { Of: not null } => Router.Gaps([], isAboutIndividuals: true),
            { Above: not null } or { EquivalentTo: not null } => hierarchy.Gaps(NamesIn(asked)),
            _ => hierarchy.Gaps(NamesIn(asked).Concat(hierarchy.Names)),
        };
        return (
            names,
            Warn(namesIndividual ? gaps.Concat(Router.Gaps(NamesIn(asked), isAboutIndividuals: true)) : gaps)
        );
    }

    private static IEnumerable<string> NamesIn(Concept concept) =>
        new Mentions(new OwlAxiom.SubClassOf(concept, concept)).Names;

    private string NameOf(string iri) => syntax.Printer.Print(Term.Iri(iri));

    /// <summary>Says what was set aside. Returns true if nothing was.</summary>
    private bool Warn(IEnumerable<string> gaps)
    {
        var reasons = gaps.Distinct().ToList();
        foreach (var reason in reasons.Take(MostWarnings))
            view.Monitor.Warn($"More may follow from '{dataset.Name}' than is listed. {reason}");
        if (reasons.Count > MostWarnings)
            view.Monitor.Warn($"The reasoner set aside {reasons.Count - MostWarnings} more in '{dataset.Name}'.");
        return reasons.Count == 0;
    }

    private HashSet<string> CommonTypes(IReadOnlyList<TermInput> individuals) =>
        individuals.Select(each => Router.TypesOf(reader.Resource(each))).Aggregate(Enumerable.Intersect).ToHashSet();

    /// <summary>The visible statements about the individual, and about all that its property values lead to.</summary>
    private List<Statement> Component(Term individual)
    {
        var visible = view.Visible(dataset);
        var terms = view.Terms;
        var found = new List<Triple>();
        var waiting = new Queue<int>([terms.Find(individual)]);
        HashSet<int> reached = [Vocabulary.None];
        while (waiting.TryDequeue(out var subject))
        {
            view.Monitor.ThrowIfCancelled();
            if (!reached.Add(subject))
                continue;
            foreach (var triple in visible.Statements(view.Monitor).Match(subject, Vocabulary.None, Vocabulary.None))
            {
                found.Add(triple);
                if (!Vocabulary.IsBuiltIn(triple.P) && !terms.IsLiteral(triple.O))
                    waiting.Enqueue(triple.O);
            }
        }
        return found.ConvertAll(triple => maker.Make(dataset, visible, triple));
    }
}
