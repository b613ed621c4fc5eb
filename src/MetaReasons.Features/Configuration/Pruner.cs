using MetaReasons.Authorization.Views;
using MetaReasons.Features.Administration;
using MetaReasons.Features.Data;
using MetaReasons.Features.Meta;
using MetaReasons.Features.Provenance;
using MetaReasons.Features.Traces;
using MetaReasons.State.Entries;

namespace MetaReasons.Features.Configuration;

/// <summary>
/// Removes what a configuration lacks, in an order in which nothing is still in use that need not be.
/// </summary>
internal sealed class Pruner(Update update, ConfigurationFile file, bool force)
{
    public void RemoveUsersAndPolicy()
    {
        foreach (var rule in Lacking<RuleEntry>(ConfigurationSection.Rules))
            update.Rules.Remove(rule.Name);
        foreach (var policy in Lacking<PolicyEntry>(ConfigurationSection.Policies))
            update.Policies.Remove(policy.Name);
        foreach (var user in Lacking<UserEntry>(ConfigurationSection.Users))
            update.Users.Remove(user.Name);

        var listed = new ItemReader(file).Names(ConfigurationSection.Users);
        var left = update
            .Catalog.Users.Unordered.Where(user =>
                user.Link is not null
                && !listed.Contains(user.Name)
                && user.GrantedRoles.Concat(user.GrantedRules).Any(id => user.TermsOf(id).IsOwn)
            )
            .Select(user => user.Name)
            .ToList();
        if (left.Count > 0)
            update.Monitor.Warn(
                $"-Prune leaves synced users alone, so {Errors.List(left)} keep what was granted to them by hand. "
                    + "To revoke that, list them in the file without it."
            );
    }

    public void UnlinkRoles()
    {
        foreach (var role in Lacking<RoleEntry>(ConfigurationSection.Roles))
            update.Roles.Set(
                new RoleInput(role.Name)
                {
                    ParentRoles = [],
                    Excludes = [],
                    ExcludesActive = [],
                }
            );
    }

    public void RemoveTheRest()
    {
        foreach (var role in Lacking<RoleEntry>(ConfigurationSection.Roles))
            RemoveRole(role);
        foreach (var type in Lacking<SecurityClassEntry>(ConfigurationSection.SecurityClasses))
            update.SecurityClasses.Remove(type.Name);
        foreach (var function in Lacking<FunctionEntry>(ConfigurationSection.Functions))
            update.Functions.Remove(function.Name);
        RemoveDatasets();
        if (file.Format >= ConfigurationSection.ProvenanceTypes.Since)
        {
            foreach (var type in Lacking<ProvenanceTypeEntry>(ConfigurationSection.ProvenanceTypes))
                update.ProvenanceTypes.Remove(type.Name);
        }
        ResetMetatheories();
        foreach (var prefix in Lacking<PrefixEntry>(ConfigurationSection.Prefixes))
        {
            if (prefix.Name.Length > 0 && !BuiltInNames.Prefixes.ContainsKey(prefix.Name))
                update.Prefixes.Remove(prefix.Name);
        }
    }

    /// <summary>Removes a role, unless the file grants it a rule, which would silently lose that grant.</summary>
    private void RemoveRole(RoleEntry role)
    {
        var granted = file[ConfigurationSection.Rules]
            .Find(rule => rule.List("roles").Contains(role.Name, StringComparer.OrdinalIgnoreCase));
        if (granted is not null)
            throw Errors.InUse(
                $"At line {granted.At.Line} of {file.Path}: "
                    + $"the rule '{granted.Name}' is granted to '{role.Name}', which the file does not list. "
                    + "Add the role, or take it off the rule."
            );
        update.Roles.Remove(role.Name);
    }

    /// <summary>Of the metatheories that the file lacks, enables the built-in ones and removes the rest.</summary>
    private void ResetMetatheories()
    {
        var lacking = Lacking<MetatheoryEntry>(ConfigurationSection.Metatheories);
        foreach (var theory in lacking.Where(theory => theory.BuiltIn))
            update.Metatheories.SetEnabled(theory.Name, true);
        foreach (var theory in lacking.Where(theory => !theory.BuiltIn))
            update.Metatheories.Remove(theory.Name);
    }

    private void RemoveDatasets()
    {
        var lacking = Lacking<DatasetEntry>(ConfigurationSection.Datasets).FindAll(dataset => !dataset.IsMeta);
        if (!force && lacking.FindAll(dataset => update.View.Admin.CountAll(dataset) > 0) is { Count: > 0 } filled)
            throw Errors.InUse(
                $"Pruning would remove the dataset {Errors.List(filled.Select(dataset => dataset.Name))} with "
                    + "its statements. Add it to the file, or give -Force."
            );
        foreach (var dataset in lacking)
            update.Datasets.Set(new DatasetInput(dataset.Name) { DerivedFrom = [] });
        foreach (var dataset in lacking)
            update.Datasets.Remove(dataset.Name);
    }

    /// <summary>
    /// The entries of the store that a section of the file does not name, but for those of a directory.
    /// </summary>
    private List<T> Lacking<T>(ConfigurationSection section)
        where T : Entry
    {
        var named = new ItemReader(file).Names(section);
        return
        [
            .. update
                .Catalog.Of<T>()
                .Where(entry => !named.Contains(entry.Name) && entry is not HolderEntry { Link: not null }),
        ];
    }
}
