using System.Diagnostics.CodeAnalysis;
using MetaReasons.Engine.Ontology;

namespace MetaReasons.Engine.Tableau.Knowledge;

/// <summary>Makes formulas, simplified, each once and together with its negation.</summary>
internal sealed class Formulas
{
    private readonly Dictionary<(FormulaKind, int Role, int Count, object? Key), Formula> known = [];
    private readonly Random random = new(1);
    private int count;

    public Formulas() => Top = Make(FormulaKind.Top, 0, 0, [], null);

    public Formula Top { get; }

    public Formula Bottom => Top.Not;

    public Formula Atom(string iri) => Intern(FormulaKind.Atom, 0, 0, iri, [], iri);

    public Formula FreshAtom() => Make(FormulaKind.Atom, 0, 0, [], null);

    /// <summary>An atom that stands for something about another formula.</summary>
    public Formula AtomFor(Formula subject) => Intern(FormulaKind.Atom, 0, 0, subject, [], null);

    public Formula Nominal(Term individual) => Intern(FormulaKind.Nominal, 0, 0, individual, [], individual);

    public Formula Data(Concept range) => Intern(FormulaKind.Data, 0, 0, range, [], range);

    public Formula Self(int role) => Intern(FormulaKind.Self, role & ~1, 0, null, [], null);

    public Formula And(IEnumerable<Formula> operands)
    {
        var parts = operands
            .SelectMany(each => each.Kind == FormulaKind.And ? each.Parts : [each])
            .Where(each => each != Top)
            .ToHashSet();
        if (parts.Contains(Bottom) || parts.Any(part => parts.Contains(part.Not)))
            return Bottom;
        Formula[] sorted = [.. parts.OrderBy(part => part.Id)];
        return sorted.Length <= 1
            ? sorted.FirstOrDefault(Top)
            : Intern(FormulaKind.And, 0, 0, new Items<Formula>(sorted), sorted, null);
    }

    public Formula Or(IEnumerable<Formula> operands) => And(operands.Select(each => each.Not)).Not;

    public Formula All(int role, Formula filler) =>
        filler == Top ? Top : Intern(FormulaKind.All, role, 0, filler, [filler], null);

    public Formula Some(int role, Formula filler) => All(role, filler.Not).Not;

    public Formula AtMost(int most, int role, Formula filler)
    {
        if (most < 0)
            return Bottom;
        if (most == 0)
            return All(role, filler.Not);
        if (filler == Bottom)
            return Top;

        // Its negation would count one higher.
        if (most == int.MaxValue)
        {
            throw new MrException(
                ErrorId.MrUnsupported,
                $"The cardinality {int.MaxValue} is too large to reason with. Use a smaller one."
            );
        }
        return Intern(FormulaKind.AtMost, role, most, filler, [filler], null);
    }

    public Formula AtLeast(int least, int role, Formula filler) => AtMost(least - 1, role, filler).Not;

    [SuppressMessage("Security", "CA5394", Justification = "Seeded, so that every run searches alike.")]
    public UInt128 NextHash() =>
        new(
            ((ulong)random.NextInt64() << 1) ^ (ulong)random.Next(2),
            ((ulong)random.NextInt64() << 1) ^ (ulong)random.Next(2)
        );

    private Formula Intern(FormulaKind kind, int role, int number, object? key, Formula[] parts, object? name) =>
        known.TryGetValue((kind, role, number, key), out var formula)
            ? formula
            : known[(kind, role, number, key)] = Make(kind, role, number, parts, name);

    private Formula Make(FormulaKind kind, int role, int number, Formula[] parts, object? name)
    {
        // The negation of "max n" is "min n + 1" with the same filler. Every other kind negates its parts.
        var counts = kind == FormulaKind.AtMost;
        var formula = new Formula(count++, kind, NextHash())
        {
            Role = role,
            Count = number,
            Parts = parts,
            Name = name,
        };
        formula.Not = new Formula(count++, kind + 1, NextHash())
        {
            Role = role,
            Count = number + 1,
            Parts = counts ? parts : Array.ConvertAll(parts, part => part.Not),
            Name = name,
            Not = formula,
        };
        return formula;
    }
}
