using MetaReasons.Engine.Ontology;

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
    /// The classes that a label does not show, each with the plain atoms that it cannot hold without.
    /// </summary>
    private List<(Formula Atom, Formula[] Needs)> Defined =>
        field ??= [
            .. from iri in knowledge.Signature.Classes
            let atom = formulas.Atom(iri)
            where atom.Definition is not null
            let its = model(null, atom)
            where its is not null
            select (
                atom,
                its.Label.Where(each => each.Value && IsClass(each.Key) && each.Key.Definition is null)
                    .Select(each => each.Key)
                    .ToArray()
            ),
        ];

    /// <summary>The classes of an individual, or those that include a formula; null if that is unsatisfiable.</summary>
    public HashSet<string>? ClassesOf(Formula? individual, Formula formula)
    {
        if (model(individual, formula) is not { } first)
            return null;
        var found = first.Label.Where(each => each.Value && IsClass(each.Key)).Select(each => each.Key).ToHashSet();
        List<Formula> open =
        [
            .. first
                .Label.Keys.Where(IsClass)
                .Union(
                    Defined
                        .Where(each => Array.TrueForAll(each.Needs, first.Label.ContainsKey))
                        .Select(each => each.Atom)
                ),
        ];
        open.RemoveAll(atom => found.Contains(atom) || first.Refutes(atom));
        while (open is [.., var atom])
        {
            open.RemoveAt(open.Count - 1);
            if (model(individual, formulas.And([formula, atom.Not])) is { } without)
                open.RemoveAll(without.Refutes);
            else
                found.Add(atom);
        }
        return [.. found.Select(atom => (string)atom.Name!)];
    }

    public Taxonomy Classes() => Order(knowledge.Signature.Classes, iri => ClassesOf(null, formulas.Atom(iri)));

    public Taxonomy Properties(IReadOnlyList<string> names, Func<OwlAxiom, bool> entails)
    {
        var roles = knowledge.Roles;
        var translator = knowledge.Translator;
        return Order(names, iri =>
        {
            var role = translator.Role(new(iri));
            return model(null, formulas.Some(role, formulas.Top)) is not { } witness
                ? null
                :
                [
                    .. from name in names
                    let super = translator.Role(new(name))
                    where
                        translator.IsData(super) == translator.IsData(role)
                        && (roles.HasChains(super) || witness.Roles.Any(edge => roles.IsSub(edge, super)))
                    where roles.IsSub(role, super) || entails(new OwlAxiom.SubPropertyOf([new(iri)], new(name)))
                    select name,
                ];
        });
    }

    private bool IsClass(Formula formula) =>
        formula is { Kind: FormulaKind.Atom, Name: string iri } && knowledge.Signature.Classes.Contains(iri);

    private Taxonomy Order(IEnumerable<string> names, Func<string, HashSet<string>?> supersOf)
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
        return new Taxonomy(supers, unsatisfiable);
    }
}
