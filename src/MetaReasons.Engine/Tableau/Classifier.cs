using MetaReasons.Engine.Ontology;
using MetaReasons.Engine.Tableau.Expansion;
using MetaReasons.Engine.Tableau.Knowledge;

namespace MetaReasons.Engine.Tableau;

/// <summary>
/// Finds all named classes of something with few tests. One model settles most: a class that came without a guess
/// holds, and one that the model does without does not. Each further model rules out more.
/// </summary>
/// <param name="model">A model with the formula at an individual, or at a new one; null if there is none.</param>
internal sealed class Classifier(KnowledgeBase knowledge, Func<Formula?, Formula, Witness?> model)
{
    private readonly Formulas formulas = knowledge.Formulas;

    /// <summary>
    /// The defined classes, which may hold though a label lacks them. Each comes with the undefined classes that it
    /// implies.
    /// </summary>
    private List<(Formula Atom, Formula[] Needs)> Defined =>
        field ??= [
            .. from iri in knowledge.Signature.Classes
            let atom = formulas.Atom(iri)
            where atom.Definition is not null
            let witness = model(null, atom)
            where witness is not null
            select (atom, CertainClasses(witness).Where(each => each.Definition is null).ToArray()),
        ];

    /// <summary>The classes of an individual, or those that include a formula; null if that is unsatisfiable.</summary>
    public HashSet<string>? ClassesOf(Formula? individual, Formula formula)
    {
        if (model(individual, formula) is not { } first)
            return null;
        var found = CertainClasses(first).ToHashSet();
        var possible = Defined.Where(each => Array.TrueForAll(each.Needs, first.Label.ContainsKey));
        List<Formula> open = [.. first.Label.Keys.Where(IsClass).Union(possible.Select(each => each.Atom))];
        open.RemoveAll(atom => found.Contains(atom) || first.Refutes(atom));
        // Most of them do not hold, so one model often rules out many. A batch that has no model is halved.
        for (var size = open.Count; open.Count > 0; )
        {
            var batch = open[^Math.Min(size, open.Count)..];
            if (model(individual, formulas.And([formula, .. batch.Select(atom => atom.Not)])) is { } without)
            {
                open.RemoveAll(without.Refutes);
                size = 2 * batch.Count;
            }
            else if (batch is [var only])
            {
                found.Add(only);
                open.Remove(only);
            }
            else
            {
                size = batch.Count / 2;
            }
        }
        return [.. found.Select(atom => (string)atom.Name!)];
    }

    public Taxonomy Classes() =>
        Order(
            knowledge.Signature.Classes,
            iri => ClassesOf(null, formulas.Atom(iri)),
            ClassesOf(null, formulas.Top) ?? []
        );

    public Taxonomy Properties(IReadOnlyList<string> names, Func<OwlAxiom, bool> entails) =>
        Order(names, iri => SuperProperties(iri, names, entails), ofEverything: []);

    /// <summary>Those of the names that include a property; null if it can hold of nothing.</summary>
    private HashSet<string>? SuperProperties(string iri, IReadOnlyList<string> names, Func<OwlAxiom, bool> entails)
    {
        var roles = knowledge.Roles;
        var translator = knowledge.Translator;
        var role = translator.Role(new(iri));
        if (model(null, formulas.Some(role, formulas.Top)) is not { } witness)
            return null;
        return
        [
            .. from name in names
            let super = translator.Role(new(name))
            where translator.IsData(super) == translator.IsData(role)
            where roles.HasChains(super) || witness.Roles.Any(edge => roles.IsSub(edge, super))
            where roles.IsSub(role, super) || entails(new OwlAxiom.SubPropertyOf([new(iri)], new(name)))
            select name,
        ];
    }

    /// <summary>The named classes that came into a label without a guess.</summary>
    private IEnumerable<Formula> CertainClasses(Witness witness) =>
        witness.Label.Where(each => each.Value && IsClass(each.Key)).Select(each => each.Key);

    private bool IsClass(Formula formula) =>
        formula is { Kind: FormulaKind.Atom, Name: string iri } && knowledge.Signature.Classes.Contains(iri);

    private Taxonomy Order(
        IEnumerable<string> names,
        Func<string, HashSet<string>?> supersOf,
        HashSet<string> ofEverything
    )
    {
        Dictionary<string, HashSet<string>> supers = [];
        HashSet<string> unsatisfiable = [];
        foreach (var name in names)
        {
            knowledge.Deadline.Tick();
            if (supersOf(name) is { } found)
                supers[name] = found;
            else
                unsatisfiable.Add(name);
        }
        return new Taxonomy(supers, unsatisfiable, ofEverything);
    }
}
