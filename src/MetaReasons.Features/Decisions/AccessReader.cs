using MetaReasons.Authorization.Decisions;
using MetaReasons.Authorization.Reading;
using MetaReasons.Authorization.Records;
using MetaReasons.Authorization.Views;
using MetaReasons.Engine;
using MetaReasons.Features.Administration;
using MetaReasons.State.Entries;
using MetaReasons.State.Input;

namespace MetaReasons.Features.Decisions;

/// <summary>Answers whether users have a right, and why. Without Admin one may ask only about oneself.</summary>
internal sealed class AccessReader(Access access)
{
    private static readonly StatementInput NoStatement = new();

    public delegate AccessDecision? Answer(UserEntry user, IReadOnlyList<string>? activeRoles, bool explainsNo);

    /// <summary>A question about the past is put with the owner's view, whoever asks.</summary>
    private bool ShowsExamples => access.Caller.IsOwner || access.Caller.Id == access.Actor.Id;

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
        var decide = Deciding(question);
        AccessDecision Ask(UserEntry user) => decide(user, question.ActiveRoles, explainsNo: true)!;

        // A trial of a write makes terms, and a pattern remembers its examples, so those take one user at a time.
        return question is { Right: Right.Read, IsPattern: false }
            ? InParallel.Stream(subjects, Ask)
            : subjects.Select(Ask);
    }

    /// <summary>Answers a question for one user after another. A no that need not be explained is null.</summary>
    public Answer Deciding(AccessQuestion question)
    {
        var pattern = question.IsPattern ? new StatementPattern(access, question) : null;
        pattern?.WarnOfUnknownTerms();
        var (datasets, statement) = Resolve(pattern is null ? question : question with { Statement = NoStatement });
        return (user, activeRoles, explainsNo) =>
        {
            access.Monitor.ThrowIfCancelled();
            var theirs = access.For(user, activeRoles);
            var decisive = Decisive(
                datasets.Select(dataset =>
                    pattern?.Decide(theirs, dataset!)
                    ?? new Decider(theirs, question.Right, dataset, statement).Decide()
                )
            ) ?? new Decision(theirs, question.Right, null, DecisionReason.NoRule);
            if (!decisive.Allowed && !explainsNo)
                return null;
            var hidesDataset = question.Dataset is null && !decisive.Allowed && !access.Actor.IsAdmin;
            return new DecisionExplainer(decisive, access.Actor.IsAdmin).Explain() with
            {
                Dataset = hidesDataset ? null : decisive.Dataset?.Name,
                Statement = pattern is null ? Describe(statement, datasets) : Example(decisive),
            };
        };
    }

    /// <summary>The first yes, or else the no that tells most.</summary>
    private static Decision? Decisive(IEnumerable<Decision> decisions)
    {
        Decision? best = null;
        foreach (var decision in decisions)
        {
            if (decision.Allowed)
                return decision;
            if (best is null || decision.Reason > best.Reason)
                best = decision;
        }
        return best;
    }

    /// <summary>
    /// The statement that stands for a pattern. Admin implies no Read, so only one that the caller sees.
    /// </summary>
    private Statement? Example(Decision decision) =>
        decision is { Statement: { } triple, Dataset: { } dataset }
        && ShowsExamples
        && access.Visible(dataset).Statements(access.Monitor).Contains(triple)
            ? new StatementMaker(access).Make(triple, dataset.Name)
            : null;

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
