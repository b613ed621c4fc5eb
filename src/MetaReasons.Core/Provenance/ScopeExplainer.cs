using MetaReasons.Core.Security;
using MetaReasons.Core.State;
using MetaReasons.Engine;
using MetaReasons.Engine.Proofs;

namespace MetaReasons.Core.Provenance;

/// <summary>Proves to an administrator why a dataset is in the scope of a rule with -DatasetWhere or -DatasetQuery.</summary>
/// <param name="theirs">The access of the user whom the rule is about.</param>
internal sealed class ScopeExplainer(Access theirs)
{
    private const string Rule = "scope";

    /// <summary>Null if the scope cannot be evaluated, or does not pick the dataset. It runs after the question was answered, so under its own <see cref="Work"/>.</summary>
    public Explanation? Explain(RuleEntry rule, DatasetEntry dataset)
    {
        var (snapshot, work) = (theirs.WithActiveRolesMirrored.Snapshot, new Work());
        var (asker, meta) = (new Access(snapshot, theirs.Asker, work), snapshot.Catalog.Meta);
        var (query, id) = (PolicyQuery.Of(rule.DatasetQuery!).Query, snapshot.Meta.Facts.Id(dataset));
        try
        {
            if (QueryWitness.Of(PolicyQuery.Context(new Access(snapshot, theirs.Actor, work), meta), over => query.Select(over).Any(row => row[0] == id)) is not { } matched)
                return null;
            var claim = new Claim([.. matched.Where(asker.Visible(meta).Statements(work).Contains)], null, snapshot.Terms);
            var found = new Justifier(asker).One(meta, claim);
            var root = new Proof(null, Rule, found.Proof.Conclusion is null ? found.Proof.Premises : [found.Proof]);
            return new ExplanationMaker(asker, meta).Make(found with { Proof = root }, isComplete: false, $"'{dataset.Name}' is in the scope of the rule '{rule.Name}'");
        }
        catch (MrException failure) when (PolicyQuery.CannotBeEvaluated(failure))
        {
            return null;
        }
    }
}
