using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;
using MetaReasons.TestKit;

namespace MetaReasons.Core.Tests.Security;

/// <summary>
/// The definitions of denied, readable and visible, written out over plain sets with nothing cached or shared.
/// </summary>
internal sealed class ReferencePolicy(TermSource terms)
{
    public List<Dataset> Datasets { get; } = [];

    public HashSet<Triple> Visible(User user, Dataset d) =>
        [.. Close(Readable(user, d), d).Statements.Except(Denied(user, d))];

    public HashSet<Triple> Readable(User user, Dataset d)
    {
        var denied = Denied(user, d);
        var allowing = user.Rules(Effect.Allow, Right.Read, d).ToList();
        return
        [
            .. d
                .Base.Intersect(Covered(allowing, user, d))
                .Union(
                    d.Assertions.Where(assertion => assertion.Owner == user).Select(assertion => assertion.Statement)
                )
                .Union(
                    Close(d.Base.Except(denied).Except(OwnAxioms(user, d)), d)
                        .Statements.Intersect(Covered(allowing.Where(rule => rule.IncludeInferred), user, d))
                )
                .Except(denied),
        ];
    }

    public HashSet<Triple> Denied(User user, Dataset d) =>
        [
            .. Covered(user.Rules(Effect.Deny, Right.Read, d), user, d),
            .. d.Sources.SelectMany(s => s.Asserted.Intersect(Denied(user, s))),
            .. d.Sources.SelectMany(s =>
                Full(s)
                    .Statements.Except(s.Base)
                    .Intersect(
                        Covered(
                            user.Rules(Effect.Deny, Right.Read, s).Where(rule => rule.Text != "Repository"),
                            user,
                            s
                        )
                    )
            ),
        ];

    public HashSet<Triple> Covered(Effect effect, Right right, User user, Dataset d) =>
        Covered(user.Rules(effect, right, d), user, d);

    public ReferenceClosure Full(Dataset d)
    {
        var statements = d.Base;
        if (d.Closed is not { } known || !known.Base.SetEquals(statements))
            d.Closed = known = (statements, Close(statements, d));
        return known.Full;
    }

    private static IEnumerable<Triple> OwnAxioms(User user, Dataset d) =>
        d
            .Sources.Append(d)
            .SelectMany(each => each.Assertions)
            .GroupBy(assertion => assertion.Statement, assertion => assertion.Owner)
            .Where(owners => owners.Key.P is Owl.SameAs or Rdfs.SubPropertyOf && owners.All(owner => owner == user))
            .Select(owners => owners.Key);

    private ReferenceClosure Close(IEnumerable<Triple> statements, Dataset d) => new(statements, terms, d.Reasoning);

    private HashSet<Triple> Covered(IEnumerable<Rule> rules, User user, Dataset d)
    {
        var full = Full(d);
        HashSet<Triple> covered = [.. rules.SelectMany(rule => full.Statements.Where(rule.Covers(full, user)))];
        for (var count = -1; count != covered.Count; )
        {
            count = covered.Count;
            var blanks = covered.Select(triple => triple.O).Where(terms.IsBlank).ToHashSet();
            covered.UnionWith(full.Statements.Where(triple => blanks.Contains(triple.S)));
        }
        return covered;
    }

    internal sealed record Dataset(string Name, Reasoning Reasoning, List<Dataset> DerivedFrom)
    {
        /// <summary>A null owner is the store's.</summary>
        public HashSet<(User? Owner, Triple Statement)> Assertions { get; set; } = [];

        public (HashSet<Triple> Base, ReferenceClosure Full)? Closed { get; set; }

        public IEnumerable<Dataset> Sources => DerivedFrom.SelectMany(source => source.Sources.Append(source));

        public IEnumerable<Triple> Asserted => Assertions.Select(assertion => assertion.Statement);

        public HashSet<Triple> Base => [.. Asserted, .. Sources.SelectMany(source => source.Asserted)];
    }

    internal sealed record Rule(
        Effect Effect,
        Right[] Rights,
        string Text,
        Func<ReferenceClosure, User, Func<Triple, bool>> Covers,
        bool IncludeInferred,
        string? Scope
    );

    /// <summary>A user, or a role, whose Iri is then unused.</summary>
    internal sealed class User(string name, int iri, List<User> roles)
    {
        public string Name => name;

        public int Iri => iri;

        public List<User> Roles => roles;

        public List<Rule> Granted { get; } = [];

        public IEnumerable<Rule> Rules(Effect effect, Right right, Dataset d) =>
            Granted
                .Where(rule => rule.Effect == effect && rule.Rights.Contains(right) && (rule.Scope ?? d.Name) == d.Name)
                .Concat(roles.SelectMany(role => role.Rules(effect, right, d)));
    }
}
