using System.Collections.Immutable;
using MetaReasons.Authorization.Views;
using MetaReasons.Features.Shared;
using MetaReasons.State.Entries;
using MetaReasons.State.Input;

namespace MetaReasons.Features.Administration;

/// <summary>Makes, changes and removes roles. Those that return a string return the name as stored.</summary>
internal sealed class RoleEditor(Update update)
{
    private Catalog Catalog => update.CatalogForAdmin;

    /// <summary>
    /// To let the rows of a batch name each other in any order, make each role from its name and IRI alone, and then
    /// <see cref="Link"/> the rest.
    /// </summary>
    public string New(RoleInput input)
    {
        var catalog = Catalog;
        var name = Names.CheckedForList(input.Name, "role");
        return Put(
            new RoleEntry([], [], [], [])
            {
                Id = catalog.NextId,
                Name = name,
                Iri = Names.IriOf(catalog, name),
            },
            input
        );
    }

    public string Set(RoleInput input)
    {
        var role = Catalog.Roles.Get(input.Name);
        return Put(
            input.NewName is null ? role : role with { Name = Names.CheckedForList(input.NewName, "role") },
            input
        );
    }

    /// <summary>
    /// Adds parents and exclusions. <see cref="Set"/> would drop an exclusion that another row has stated from its
    /// side.
    /// </summary>
    public void Link(RoleInput input)
    {
        var role = Catalog.Roles.Get(input.Name);
        string[] With(ImmutableArray<int> old, IReadOnlyList<string>? more) =>
            [.. Catalog.Roles.NamesOf(old), .. more ?? []];
        Put(
            role,
            new RoleInput(role.Name)
            {
                Description = input.Description,
                ParentRoles = With(role.Roles, input.ParentRoles),
                Excludes = With(role.Excludes, input.Excludes),
                ExcludesActive = With(role.ExcludesActive, input.ExcludesActive),
            }
        );
    }

    public void Remove(string name)
    {
        var catalog = Catalog;
        var role = Catalog.Roles.Get(name);
        if (Holders(catalog.Users, role) is { Count: > 0 } users)
            throw Errors.InUse($"The role '{role.Name}' is held by {Errors.List(users)}. Revoke it first.");
        if (Holders(catalog.Roles, role) is { Count: > 0 } children)
            throw Errors.InUse(
                $"The role '{role.Name}' is a parent of {Errors.List(children)}. Change their -ParentRole first."
            );

        new MetaCleanup(update).WarnIfMentioned(role);
        update.Catalog = MirrorExclusions(catalog, role, role with { Excludes = [], ExcludesActive = [] }).Remove(role);
    }

    private static List<string> Holders<T>(NamedEntries<T> holders, RoleEntry role)
        where T : HolderEntry =>
        [.. holders.Unordered.Where(holder => holder.GrantedRoles.Contains(role.Id)).Select(holder => holder.Name)];

    private string Put(RoleEntry old, RoleInput input)
    {
        old = old with { Iri = input.Iri is null ? old.Iri : new TermReader(Catalog).Iri(input.Iri) };
        CheckIri(old);
        var catalog = Catalog.Put(old);
        var parents = catalog.Roles.IdsOf(input.ParentRoles) ?? old.GrantedRoles;
        var role = old.WithRoles(input.KeepsSyncedRoles ? parents.Union(old.SyncedRoles()) : parents) with
        {
            Description = Names.Text(input.Description, old.Description),
            Excludes = catalog.Roles.IdsOf(input.Excludes) ?? old.Excludes,
            ExcludesActive = catalog.Roles.IdsOf(input.ExcludesActive) ?? old.ExcludesActive,
        };
        if (role.Excludes.Contains(role.Id) || role.ExcludesActive.Contains(role.Id))
            throw Errors.Invalid($"The role '{role.Name}' cannot exclude itself. Name other roles.");
        catalog = MirrorExclusions(catalog.Put(role), old, role);
        var widens = role.Roles.Except(old.Roles).Any() || role.Excludes.Except(old.Excludes).Any();
        CheckHierarchy(catalog, role, widens);
        update.Grants.WarnIfSynced(old, role);
        update.Catalog = catalog;
        return role.Name;
    }

    /// <summary>At the meta level a role is two classes, and neither may be another role's or a built-in one.</summary>
    private void CheckIri(RoleEntry role)
    {
        var roles = Catalog.Roles;
        var former = Catalog.Roles.Find(role.Id);
        if (former?.Iri == role.Iri)
            return;

        if (BuiltInNames.Prefixes.Values.Any(space => role.Iri.StartsWith(space, StringComparison.Ordinal)))
            throw Errors.Invalid(
                $"The IRI of the role '{role.Name}' is in a built-in vocabulary. Give it another with -Iri."
            );
        var localStart = role.Iri.AsSpan().LastIndexOfAny("#/:") + 1;
        var plain = role.Iri.AsSpan(localStart).StartsWith("Active")
            ? roles.FindIri(role.Iri.Remove(localStart, "Active".Length))
            : null;
        var other = plain ?? roles.FindIri(MetaTerms.ActiveIri(role.Iri));
        if (other is not null && other.Id != role.Id)
            throw new MrException(
                ErrorId.MrAlreadyExists,
                $"At the meta level one of the roles '{role.Name}' and '{other.Name}' would be the active "
                    + $"form of the other. Give '{role.Name}' another IRI with -Iri."
            );
    }

    /// <summary>
    /// Refuses a cycle of roles, and a user or role that would hold two roles that exclude each other.
    /// </summary>
    /// <param name="widens">True if the role gained a parent or an exclusion.</param>
    private void CheckHierarchy(Catalog catalog, RoleEntry role, bool widens)
    {
        var graph = new RoleGraph(catalog);
        if (graph.Path(role.Roles, role.Id) is { } cycle)
        {
            var path = string.Join(" -> ", cycle.Prepend(role.Id).Select(id => catalog.Roles[id].Name));
            throw new MrException(
                ErrorId.MrCycle,
                $"The role '{role.Name}' would include itself ({path}). Leave out one of these parents."
            );
        }
        if (!widens || graph.Including([role.Id]).All(id => catalog.Roles[id].Excludes.IsEmpty))
            return;
        foreach (var holder in catalog.Roles.Concat<HolderEntry>(catalog.Users))
            graph.CheckSeparation(holder, update.View.Now);
    }

    /// <summary>Makes the change of a role's exclusions on the roles at their other ends too.</summary>
    private static Catalog MirrorExclusions(Catalog catalog, RoleEntry old, RoleEntry role)
    {
        foreach (var id in old.Excludes.Union(old.ExcludesActive).Union(role.Excludes).Union(role.ExcludesActive))
        {
            ImmutableArray<int> Matching(ImmutableArray<int> theirs, ImmutableArray<int> ours) =>
                ours.Contains(id) ? theirs.Including(role.Id) : theirs.Remove(role.Id);
            var other = catalog.Roles[id];
            catalog = catalog.Put(
                other with
                {
                    Excludes = Matching(other.Excludes, role.Excludes),
                    ExcludesActive = Matching(other.ExcludesActive, role.ExcludesActive),
                }
            );
        }
        return catalog;
    }
}
