using MetaReasons.Authorization.Reading;
using MetaReasons.Authorization.Views;
using MetaReasons.Features.Configuration;
using MetaReasons.Features.Review.Comparing;
using MetaReasons.Features.Review.Findings;
using MetaReasons.Features.Review.Report;
using MetaReasons.Features.Shared;
using MetaReasons.State.Input;
using MetaReasons.State.Snapshots;

namespace MetaReasons.Features.Review;

/// <summary>
/// The ways to review a store without changing it. All take Admin, and with -At use the rules of that time.
/// </summary>
internal sealed class ReviewReader(Access access)
{
    private Access Then => TimeTravel.WithRulesOfItsTime(access);

    public IEnumerable<Finding> Findings(IReadOnlyCollection<FindingKind>? kinds = null) =>
        new Reviewer(Then).Findings(kinds);

    public string Configuration() => YamlWriter.ToText(new ConfigurationExporter(new UserView(Then)).Export());

    public void WriteConfiguration(string path)
    {
        new UserView(access).Exports.WriteText(path, Configuration());
        new ConfigurationExporter(new UserView(Then)).WarnOfOmissions();
    }

    public void WriteReport(string path, Moment? since = null, bool hasFindings = true)
    {
        var earlier = since is null ? null : StateAt(since);
        if (earlier?.UpdateNumber > Then.Snapshot.UpdateNumber)
            throw Errors.Invalid("-Since names a state after the one that is reported. Give an earlier one.");
        new UserView(access).Exports.WriteText(path, HtmlReport.Of(Then, earlier, hasFindings));
    }

    /// <param name="to">Null for the present.</param>
    public List<AccessChange> CompareAccess(Moment from, Moment? to, IReadOnlyList<NameFilter>? users, bool detailed) =>
        new AccessTimeline(access, StateAt(from), to is null ? access.Snapshot : StateAt(to), detailed).Compare(users);

    private Snapshot StateAt(Moment moment) =>
        TimeTravel.WithRulesOfItsTime(TimeTravel.To((Access?)access.Present ?? access, moment)).Snapshot;
}
