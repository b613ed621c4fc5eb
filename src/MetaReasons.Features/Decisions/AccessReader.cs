using MetaReasons.Authorization.Decisions;
using MetaReasons.Authorization.Reading;
using MetaReasons.Authorization.Views;
using MetaReasons.Features.Administration;
using MetaReasons.State.Entries;
using MetaReasons.State.Input;

namespace MetaReasons.Features.Decisions;

/// <summary>Answers whether users have a right, and why. Without Admin one may ask only about oneself.</summary>
internal sealed class AccessReader(Access access)
{
    private static readonly StatementInput NoStatement = new();

    /// <param name="user">Null for whoever is acting.</param>
    public bool Test(string? user, AccessQuestion question)
    {
        var named = user is not null && access.Actor.IsAdmin ? access.Catalog.Users.Find(user) : null;
        var theirs = user is null
            ? access.ForSelf(question.ActiveRoles)
            : access.For(
                named ?? new SecurityReader(new UserView(access)).SelectUsers([user])[0],
                question.ActiveRoles
            );
        if (question is { Right: Right.Read, Dataset: { } name } && question.Statement == NoStatement)
            return theirs.HasAccess(access.Dataset(name));
        return AnyAllows(theirs, question);
    }

    private bool AnyAllows(Access theirs, AccessQuestion question)
    {
        var (datasets, statement) = Subject(question);
        return datasets.Any(dataset => new Decider(theirs, question.Right, dataset, statement).Decide().Allowed);
    }

    /// <param name="users">Null for every user.</param>
    public IEnumerable<AccessDecision> Get(IReadOnlyList<NameFilter>? users, AccessQuestion question)
    {
        var subjects = new SecurityReader(new UserView(access)).SelectUsers(users);
        var (datasets, statement) = Subject(question);
        return subjects.Select(user =>
        {
            access.Monitor.ThrowIfCancelled();
            var theirs = access.For(user, question.ActiveRoles);
            var decisions = datasets
                .Select(dataset => new Decider(theirs, question.Right, dataset, statement).Decide())
                .ToList();
            var telling = decisions.Find(decision => decision.Allowed)
                ?? decisions.MaxBy(decision => decision.Why)
                ?? new Decision(theirs, question.Right, null, Why.NoRule);
            return new DecisionExplainer(telling, access.Actor.IsAdmin).Explain() with
            {
                Dataset =
                    question.Dataset is null && !telling.Allowed && !access.Actor.IsAdmin
                        ? null
                        : telling.Dataset?.Name,
                Statement = statement is var (s, p, o)
                    ? new Statement(datasets is [var only] ? only?.Name : null, s, p, o, null, access.Catalog.PrefixMap)
                    : null,
            };
        });
    }

    private (IReadOnlyList<DatasetEntry?> Datasets, (Term, Term, Term)? Statement) Subject(AccessQuestion question)
    {
        if (!Enum.IsDefined(question.Right))
            throw Errors.Invalid($"{question.Right} is not a right. Give one by name.");
        (Term, Term, Term)? statement =
            question.Statement == NoStatement ? null : new TermReader(access.Catalog).Statement(question.Statement);
        var named = question.Dataset is null ? null : access.Dataset(question.Dataset);
        return (
            question.Right is Right.Admin or Right.History ? new DatasetEntry?[1]
            : named is null ? [.. access.Datasets(null)]
            : [named],
            statement
        );
    }
}
