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
        Lacking<RuleEntry>(ConfigurationSection.Rules).ForEach(rule => update.Rules.Remove(rule.Name));
        Lacking<PolicyEntry>(ConfigurationSection.Policies).ForEach(policy => update.Policies.Remove(policy.Name));
        Lacking<UserEntry>(ConfigurationSection.Users).ForEach(user => update.Users.Remove(user.Name));
    }

    public void UnlinkRoles() =>
        Lacking<RoleEntry>(ConfigurationSection.Roles)
            .ForEach(role =>
                update.Roles.Set(
                    new RoleInput(role.Name)
                    {
                        ParentRoles = [],
                        Excludes = [],
                        ExcludesActive = [],
                    }
                )
            );

    public void RemoveTheRest()
    {
        Lacking<RoleEntry>(ConfigurationSection.Roles).ForEach(RemoveRole);
        Lacking<SecurityClassEntry>(ConfigurationSection.SecurityClasses)
            .ForEach(type => update.SecurityClasses.Remove(type.Name));
        Lacking<FunctionEntry>(ConfigurationSection.Functions)
            .ForEach(function => update.Functions.Remove(function.Name));
        RemoveDatasets();
        if (file.Format >= ConfigurationSection.ProvenanceTypes.Since)
            Lacking<ProvenanceTypeEntry>(ConfigurationSection.ProvenanceTypes)
                .ForEach(type => update.ProvenanceTypes.Remove(type.Name));
        Lacking<MetatheoryEntry>(ConfigurationSection.Metatheories)
            .FindAll(theory => theory.BuiltIn)
            .ForEach(theory => update.Metatheories.SetEnabled(theory.Name, true));
        Lacking<MetatheoryEntry>(ConfigurationSection.Metatheories)
            .FindAll(theory => !theory.BuiltIn)
            .ForEach(theory => update.Metatheories.Remove(theory.Name));
        Lacking<PrefixEntry>(ConfigurationSection.Prefixes)
            .FindAll(prefix => prefix.Name.Length > 0 && !BuiltInNames.Prefixes.ContainsKey(prefix.Name))
            .ForEach(prefix => update.Prefixes.Remove(prefix.Name));
    }

    /// <summary>A rule of the file that is granted to the role would lose that grant in silence.</summary>
    private void RemoveRole(RoleEntry role)
    {
        if (
            file[ConfigurationSection.Rules]
                .Find(rule => rule.List("roles").Contains(role.Name, StringComparer.OrdinalIgnoreCase)) is
            { } user
        )
            throw Errors.InUse(
                $"At line {user.At.Line} of {file.Path}: the rule '{user.Name}' is granted to '{role.Name}', which the file does not list. Add the role, or take it off the rule."
            );
        update.Roles.Remove(role.Name);
    }

    private void RemoveDatasets()
    {
        var lacking = Lacking<DatasetEntry>(ConfigurationSection.Datasets).FindAll(dataset => !dataset.IsMeta);
        if (!force && lacking.FindAll(dataset => update.View.Admin.CountAll(dataset) > 0) is { Count: > 0 } filled)
            throw Errors.InUse(
                $"Pruning would remove the dataset {Errors.List(filled.Select(dataset => dataset.Name))} with its statements. Add it to the file, or give -Force."
            );
        lacking.ForEach(dataset => update.Datasets.Set(new DatasetInput(dataset.Name) { DerivedFrom = [] }));
        lacking.ForEach(dataset => update.Datasets.Remove(dataset.Name));
    }

    private List<T> Lacking<T>(ConfigurationSection section)
        where T : Entry
    {
        var named = new ItemReader(file).Names(section);
        return [.. update.Catalog.Of<T>().Where(entry => !named.Contains(entry.Name))];
    }
}
