using MetaReasons.Authorization.Views;
using MetaReasons.Features.Shared;

namespace MetaReasons.Features.History;

/// <summary>The ways into this folder from a view or an update.</summary>
internal static class HistoryFeature
{
    extension(UserView view)
    {
        public HistoryReader History => new(view);

        /// <summary>
        /// Writes updates, versions, the lives of statements and annotations, which takes History; with Admin, also the
        /// security objects.
        /// </summary>
        public void ExportHistory(string path, RdfFormat? format, bool includeSecurity) =>
            view.Exports.Write(path, format, terms =>
            {
                var graphs = new TrackingGraphs(view, terms).WithHistory().WithAnnotations();
                return [(null, (includeSecurity ? graphs.WithSecurity() : graphs).Build())];
            });
    }
}
