using MetaReasons.Core.Tests.Support;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;
using MetaReasons.Features.Administration;
using MetaReasons.Features.Data;
using MetaReasons.State.Input;
using MetaReasons.TestKit;
using static MetaReasons.Core.Tests.Security.ReferencePolicy;

namespace MetaReasons.Core.Tests.Security;

/// <summary>
/// A seeded store with datasets, roles, users and rules, built twice: for real, and as a <see cref="ReferencePolicy"/>.
/// </summary>
internal sealed class RandomPolicy : IDisposable
{
    private static readonly int[] Definitions =
    [
        Rdfs.SubClassOf,
        Rdfs.SubPropertyOf,
        Rdfs.Domain,
        Rdfs.Range,
        Owl.EquivalentClass,
        Owl.EquivalentProperty,
        Owl.DisjointWith,
        Owl.InverseOf,
        Owl.PropertyDisjointWith,
        Owl.PropertyChainAxiom,
        Owl.HasKey,
        Owl.IntersectionOf,
        Owl.UnionOf,
        Owl.ComplementOf,
        Owl.OneOf,
        Owl.OnProperty,
        Owl.OnClass,
        Owl.SomeValuesFrom,
        Owl.AllValuesFrom,
        Owl.HasValue,
        Owl.MaxCardinality,
        Owl.MaxQualifiedCardinality,
    ];

    private readonly bool metamodelling;
    private readonly List<User> roles = [];

    public RandomPolicy(int seed)
    {
        Random = new Random(seed);
        metamodelling = seed % 5 == 0;
        Knowledge = new RandomKnowledgeBase(seed, metamodelling);
        Reference = new ReferencePolicy(Knowledge.Terms);
        for (var i = 0; i < 3; i++)
        {
            var dataset = new Dataset(
                $"d{i}",
                OneIn(6) ? Pick(Enum.GetValues<MetaReasons.Reasoning>()) : MetaReasons.Reasoning.OwlRl,
                [.. Reference.Datasets.Where(_ => !OneIn(4))]
            );
            dataset.Assertions.UnionWith(
                Knowledge
                    .Triples.Where(triple => Knowledge.Terms.IsIri(triple.P) && OneIn(2))
                    .Select(triple => ((User?)null, triple))
            );
            Reference.Datasets.Add(dataset);
            Store.Write(update =>
            {
                update.Datasets.New(
                    new DatasetInput(dataset.Name)
                    {
                        Reasoning = dataset.Reasoning,
                        DerivedFrom = [.. dataset.DerivedFrom.Select(source => source.Name)],
                    }
                );
                foreach (var triple in dataset.Asserted)
                    update.Statements.Add(dataset.Name, Input(triple));
            });
            roles.Add(new User($"r{i}", 0, [.. roles.Where(_ => OneIn(3))]));
            Store.Role(roles[i].Name, [.. roles[i].Roles.Select(role => role.Name)]);
        }
        Users =
        [
            .. Enumerable
                .Range(0, 2)
                .Select(i => new User($"u{i}", Knowledge.Individuals[i], [.. roles.Where(_ => OneIn(2))])),
        ];
        Store.Write(update =>
        {
            Users.ForEach(user =>
                update.Users.New(
                    new UserInput(user.Name) { Iri = Term(user.Iri), Roles = [.. user.Roles.Select(role => role.Name)] }
                )
            );
            update.SecurityClasses.New(
                new SecurityClassInput("linked") { Query = $"SELECT ?x {{ ?x {Iri(Knowledge.Properties[1])} ?y }}" }
            );
        });
        for (var i = Random.Next(4, 12); i > 0; i--)
            AddRule();
    }

    public Random Random { get; }

    public TestStore Store { get; } = new();

    public RandomKnowledgeBase Knowledge { get; }

    public ReferencePolicy Reference { get; }

    public List<User> Users { get; }

    public bool OneIn(int n) => Random.Next(n) == 0;

    public T Pick<T>(IReadOnlyList<T> among) => among[Random.Next(among.Count)];

    public StatementInput Input(Triple triple) =>
        new()
        {
            Subject = Term(triple.S),
            Predicate = Term(triple.P),
            Object = Term(triple.O),
        };

    public Triple Ids(Term s, Term p, Term o) =>
        new(Knowledge.Terms.Find(s), Knowledge.Terms.Find(p), Knowledge.Terms.Find(o));

    public Triple SomeFact() =>
        Random.Next(8) switch
        {
            0 => new(Pick(Knowledge.Individuals), Owl.SameAs, Pick(Knowledge.Individuals)),
            1 => new(Pick(Knowledge.Properties), Rdfs.SubPropertyOf, Pick(Knowledge.Properties)),
            < 5 => new(Pick(Knowledge.Individuals), Rdf.Type, Pick(Knowledge.Classes)),
            _ => new(Pick(Knowledge.Individuals), Pick(Knowledge.Properties), Pick(Knowledge.Individuals)),
        };

    /// <summary>
    /// Gives both users the same impersonal rules and a personal one, so that their views are layers.
    /// </summary>
    public void AddPersonalRules()
    {
        var shared = SomeRestriction(Effect.Allow, Pick([2, 5, 10, 10]));
        var personal = SomeRestriction(Effect.Allow, 8);
        var effect = OneIn(3) ? Effect.Deny : Effect.Allow;
        foreach (var user in Users)
        {
            Grant(new Rule(Effect.Allow, [Right.Read, Right.Add], shared.Text, shared.Covers, false, null), user);
            Grant(new Rule(effect, [Right.Read], personal.Text, personal.Covers, false, null), user);
        }
    }

    /// <param name="store">A trial that takes the place of the store.</param>
    public void AddRule(TestStore? store = null)
    {
        var effect = OneIn(4) ? Effect.Deny : Effect.Allow;
        Right[] rights = Pick<Right[]>([
            [Right.Read],
            [Right.Read],
            [Right.Read, Right.Add, Right.Remove],
            [Right.Add, Right.Remove],
        ]);
        var (text, covers) = SomeRestriction(effect);
        var rule = new Rule(
            effect,
            rights,
            text,
            covers,
            effect == Effect.Allow && rights.Contains(Right.Read) && OneIn(4),
            OneIn(2) ? Pick(Reference.Datasets).Name : null
        );
        Grant(rule, Pick([.. Users, .. roles]), store);
    }

    public void Dispose() => Store.Dispose();

    private void Grant(Rule rule, User holder, TestStore? store = null)
    {
        holder.Granted.Add(rule);
        (store ?? Store).Write(update =>
            update.Rules.New(
                new RuleInput($"rule{update.Catalog.NextId}")
                {
                    Effect = rule.Effect,
                    Rights = rule.Rights,
                    Restriction = rule.Text,
                    IncludeInferred = rule.IncludeInferred,
                    Datasets = rule.Scope is null ? null : [rule.Scope],
                    Users = Users.Contains(holder) ? [holder.Name] : null,
                    Roles = Users.Contains(holder) ? null : [holder.Name],
                }
            )
        );
    }

    private Term Term(int id) => Knowledge.Terms.Decode(id);

    private string Iri(int id) => $"<{Term(id)}>";

    private (string Text, Func<ReferenceClosure, User, Func<Triple, bool>> Covers) SomeRestriction(
        Effect effect,
        int? kind = null
    )
    {
        var c = Pick(Knowledge.Classes);
        var i = Pick(Knowledge.Individuals);
        var p = Pick(Knowledge.Properties);
        static bool Is(ReferenceClosure full, int x, int y) =>
            x == y || (full.Holds(new(x, Owl.SameAs, x)) && full.Holds(new(x, Owl.SameAs, y)));
        static bool Under(ReferenceClosure full, int x, int y) =>
            Is(full, x, y) || full.Holds(new(x, Rdfs.SubPropertyOf, y));
        bool Same(ReferenceClosure full, int x, int y) =>
            x == y || (IsOwl(full) && !Knowledge.Terms.IsLiteral(x) && Is(full, x, y));
        bool IsLinked(ReferenceClosure full, int x) =>
            Reference.Datasets.Any(d =>
                Reference.Full(d).Statements.Any(t => t.P == Knowledge.Properties[1] && Same(full, x, t.S))
            );

        return (kind ?? Random.Next(effect == Effect.Deny ? 1 : 0, 11)) switch
        {
            0 or 1 => ("Repository", (_, _) => _ => true),
            2 or 3 when !metamodelling => ("Schema", (full, _) => t => IsSchema(full, t)),
            4 => ($"Instance {Iri(i)}", (full, _) => t => Same(full, t.S, i)),
            5 or 6 => ($"Property {Iri(p)}, rdf:type", (full, _) =>
                t => Under(full, t.P, p) || Under(full, t.P, Rdf.Type)
            ),
            7 => ($"Property {Iri(p)} ObjectInstance {Iri(i)}", (full, _) =>
                t => Under(full, t.P, p) && Same(full, t.O, i)
            ),
            8 => ($"Query CONSTRUCT {{ ?s ?p ?o }} {{ ?s ?p ?o . ?s {Iri(p)} mr:currentUser }}", (full, user) =>
                t => full.Statements.Contains(new(t.S, p, user.Iri))
            ),
            9 => ("Class Linked", (full, _) => t => IsLinked(full, t.S)),
            _ => ($"Class {Iri(c)}", (full, _) => t => full.Holds(new(t.S, Rdf.Type, c))),
        };
    }

    private static bool IsOwl(ReferenceClosure full) => full.Holds(new(Owl.Thing, Rdf.Type, Owl.Class));

    private static bool IsSchema(ReferenceClosure full, Triple t) =>
        t.P switch
        {
            Rdf.Type => t.O
                is Owl.Class
                    or Rdfs.Datatype
                    or (>= Owl.ObjectProperty and <= Owl.TransitiveProperty)
                    or Owl.AllDisjointClasses
                    or Owl.AllDisjointProperties,
            Owl.Members => full.Statements.Contains(new(t.S, Rdf.Type, Owl.AllDisjointClasses))
                || full.Statements.Contains(new(t.S, Rdf.Type, Owl.AllDisjointProperties)),
            _ => Definitions.Contains(t.P),
        };
}
