using MetaReasons.Authorization.Reading;
using MetaReasons.Authorization.Views;

namespace MetaReasons.Features.Decisions;

/// <summary>The ways into this folder from a view or an update.</summary>
internal static class DecisionsFeature
{
    extension(UserView view)
    {
        public VisibilityReader Visibility => new(TimeTravel.WithRulesOfItsTime(view.Privileged.Access));

        public AccessReader Decisions => new(TimeTravel.WithRulesOfItsTime(view.Privileged.Access));

        public PeriodReader Periods => new(view.Privileged.Access);

        public ActionTester Actions => new(TimeTravel.WithRulesOfItsTime(view.Privileged.Access));
    }
}
