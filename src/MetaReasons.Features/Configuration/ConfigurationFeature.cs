using MetaReasons.Authorization.Views;

namespace MetaReasons.Features.Configuration;

/// <summary>The ways into this folder from a view or an update.</summary>
internal static class ConfigurationFeature
{
    extension(Update update)
    {
        /// <summary>Makes the store match a configuration, and returns the changes.</summary>
        public IReadOnlyList<ConfigurationChange> Configure(ConfigurationFile file, bool prune, bool force) =>
            new ConfigurationImporter(update, SyncedItems.InTodaysNames(file, update.CatalogForAdmin)).Apply(
                prune,
                force
            );
    }
}
