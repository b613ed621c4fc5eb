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
        var theirs = user is null
            ? access.ForSelf(question.ActiveRoles)
            : access.For(FindUser(user), question.ActiveRoles);
        if (question is { Right: Right.Read, Dataset: { } name } && question.Statement == NoStatement)
            return theirs.HasAccess(access.Dataset(name));
        return AnyAllows(theirs, question);
    }

    private UserEntry FindUser(string name)
    {
        var found = access.Actor.IsAdmin ? access.Catalog.Users.Find(name) : null;
        return found ?? new SecurityReader(new UserView(access)).SelectUsers([name])[0];
    }

    private bool AnyAllows(Access theirs, AccessQuestion question)
    {
        var (datasets, statement) = Resolve(question);
        return datasets.Any(dataset => new Decider(theirs, question.Right, dataset, statement).Decide().Allowed);
    }

    /// <param name="users">Null for every user.</param>
    public IEnumerable<AccessDecision> Get(IReadOnlyList<NameFilter>? users, AccessQuestion question)
    {
        var subjects = new SecurityReader(new UserView(access)).SelectUsers(users);
        var (datasets, statement) = Resolve(question);
        return subjects.Select(user =>
        {
            access.Monitor.ThrowIfCancelled();
            var theirs = access.For(user, question.ActiveRoles);
            var decisions = datasets
                .Select(dataset => new Decider(theirs, question.Right, dataset, statement).Decide())
                .ToList();
            var decisive = decisions.Find(decision => decision.Allowed)
                ?? decisions.MaxBy(decision => decision.Reason)
                ?? new Decision(theirs, question.Right, null, DecisionReason.NoRule);
            var hidesDataset = question.Dataset is null && !decisive.Allowed && !access.Actor.IsAdmin;
            return new DecisionExplainer(decisive, access.Actor.IsAdmin).Explain() with
            {
                Dataset = hidesDataset ? null : decisive.Dataset?.Name,
                Statement = Describe(statement, datasets),
            };
        });
    }

    private Statement? Describe((Term, Term, Term)? statement, IReadOnlyList<DatasetEntry?> datasets)
    {
        if (statement is null)
            return null;
        var (s, p, o) = statement.Value;
        var datasetName = datasets is [var only] ? only?.Name : null;
        return new Statement(datasetName, s, p, o, null, access.Catalog.PrefixMap);
    }

    /// <summary>What a question is about. A right over the whole store has one dataset, which is null.</summary>
    private (IReadOnlyList<DatasetEntry?> Datasets, (Term, Term, Term)? Statement) Resolve(AccessQuestion question)
    {
        if (!Enum.IsDefined(question.Right))
            throw Errors.Invalid($"{question.Right} is not a right. Give one by name.");
        (Term, Term, Term)? statement =
            question.Statement == NoStatement ? null : new TermReader(access.Catalog).Statement(question.Statement);
        var named = question.Dataset is null ? null : access.Dataset(question.Dataset);
        if (question.Right is Right.Admin or Right.History)
            return (new DatasetEntry?[1], statement);
        return (named is null ? [.. access.Datasets(null)] : [named], statement);
    }
}
