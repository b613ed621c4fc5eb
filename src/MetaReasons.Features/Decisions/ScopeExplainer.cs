using MetaReasons.Authorization.Reading;
using MetaReasons.Authorization.Rules;
using MetaReasons.Authorization.Views;
using MetaReasons.Engine;
using MetaReasons.Engine.Proofs;
using MetaReasons.Features.Explanations;
using MetaReasons.State.Entries;

namespace MetaReasons.Features.Decisions;

/// <summary>
/// Proves to an administrator why a dataset is in the scope of a rule with -DatasetWhere or -DatasetQuery.
/// </summary>
/// <param name="theirs">The access of the user whom the rule is about.</param>
internal sealed class ScopeExplainer(Access theirs)
{
    private const string Rule = "scope";

    /// <summary>
    /// Null if the scope cannot be evaluated, or does not pick the dataset. It runs after the question was answered, so
    /// under its own <see cref="ProgressMonitor"/>.
    /// </summary>
    public Explanation? Explain(RuleEntry rule, DatasetEntry dataset)
    {
        var snapshot = theirs.WithActiveRolesMirrored.Snapshot;
        var monitor = new ProgressMonitor();
        var caller = new Access(snapshot, theirs.Caller, monitor);
        var meta = snapshot.Catalog.Meta;
        var query = PolicyQuery.Of(rule.DatasetQuery!).Query;
        var id = snapshot.Meta.Facts.Id(dataset);
        try
        {
            var context = PolicyQuery.QueryContextOf(new RuleContext(snapshot, theirs.Actor, monitor), meta);
            var witness = QueryWitness.Of(context, over => query.Select(over).Any(row => row[0] == id));
            if (witness is not { } matched)
                return null;
            var claim = new Claim(
                [.. matched.Where(caller.Visible(meta).Statements(monitor).Contains)],
                null,
                snapshot.Terms
            );
            var found = new Justifier(new UserView(caller)).One(meta, claim);
            var root = new Proof(null, Rule, found.Proof.Conclusion is null ? found.Proof.Premises : [found.Proof]);
            return new ExplanationMaker(new UserView(caller), meta).Make(
                found with
                {
                    Proof = root,
                },
                isComplete: false,
                $"'{dataset.Name}' is in the scope of the rule '{rule.Name}'"
            );
        }
        catch (MrException failure) when (PolicyQuery.CannotBeEvaluated(failure))
        {
            return null;
        }
    }
}
