using MetaReasons.Features.Shared;
using MetaReasons.State.Entries;

namespace MetaReasons.Features.History;

/// <summary>
/// Writes users, roles, rules and security classes as RDF, never with a password's hash. What the kcs: vocabulary lacks
/// is in mr:.
/// </summary>
internal sealed class SecurityGraph(Catalog catalog, KcsGraph graph)
{
    private const string Mr = MetaTerms.Core;

    public void Write()
    {
        foreach (var user in catalog.Users)
        {
            var node = Holder(user, "User", "userID", Mr + "hasRole", Mr + "hasRule");
            graph.Value(node, Mr + "enabled", user.Enabled);
            graph.Value(node, Mr + "expiresAt", user.ExpiresAt);
        }
        foreach (var role in catalog.Roles)
        {
            var node = Holder(role, "Role", "roleName", "superRole", "includeRule");
            Links(node, MetaTerms.Rbac + "ssod", role.Excludes.Select(id => catalog.Roles[id].Iri));
            Links(node, MetaTerms.Rbac + "dsod", role.ExcludesActive.Select(id => catalog.Roles[id].Iri));
        }
        foreach (var type in catalog.SecurityClasses)
            graph.Value(graph.Typed(graph.Name(type.Iri), "SecurityClass"), "restrOnQuery", type.Query);
        foreach (var rule in catalog.Rules)
            Write(rule);
    }

    private int Holder(HolderEntry holder, string type, string name, string roles, string rules)
    {
        var node = graph.Typed(graph.Name(holder.Iri), type);
        graph.Value(node, name, holder.Name);
        Links(node, roles, holder.Roles.Select(id => catalog.Roles[id].Iri));
        foreach (var id in holder.Rules)
            graph.Link(node, rules, Node(catalog.Rules[id]));
        return node;
    }

    private int Node(RuleEntry rule) => graph.Node("SecurityRule", "rule", rule.Name);

    /// <summary>Writes a rule. A Deny must not look like a grant to a reader who knows only kcs:.</summary>
    private void Write(RuleEntry rule)
    {
        var node = Node(rule);
        foreach (var right in rule.Rights)
            graph.Value(node, rule.Effect == Effect.Allow ? "rightsGranted" : Mr + "rightsDenied", right);
        graph.Value(node, Mr + "includeInferred", rule.IncludeInferred ? true : null);
        graph.Value(node, Mr + "datasetQuery", rule.DatasetQuery);
        Links(node, Mr + "dataset", rule.Datasets.Select(id => catalog.Datasets[id].Iri));
        graph.Link(node, "ruleRestriction", Write(rule.Name, rule.Restriction));
    }

    private int Write(string rule, Restriction restriction)
    {
        int Part(string part, string type, string property, IReadOnlyList<string> iris)
        {
            var made = graph.Node(type + "Restriction", "restriction", $"{rule};{part}");
            Links(made, property, iris);
            return made;
        }
        int? Resources(string part, IReadOnlyList<string> classes, IReadOnlyList<string> instances)
        {
            if (classes.Count > 0)
                return Part(part, "Classes", "includeClass", classes);
            return instances.Count > 0 ? Part(part, "Instance", "includeResource", instances) : null;
        }
        int? Properties(IReadOnlyList<string> properties) =>
            properties.Count > 0 ? Part("predicate", "Properties", "includeProperty", properties) : null;
        (string Property, int? Node)[] parts =
        [
            ("subjectRestr", Resources("subject", restriction.Class, restriction.Instance)),
            ("predicateRestr", Properties(restriction.Property)),
            ("objectRestr", Resources("object", restriction.ObjectClass, restriction.ObjectInstance)),
        ];
        if (restriction.Kind is RestrictionKind.Class or RestrictionKind.Instance or RestrictionKind.Property)
            return parts.Select(part => part.Node).OfType<int>().Single();
        var node = graph.Node($"{restriction.Kind}Restriction", "restriction", rule);
        graph.Value(node, "restrOnQuery", restriction.Query);
        graph.Value(node, Mr + "tracePattern", restriction.Trace);
        foreach (var (property, part) in parts.Where(part => part.Node is not null))
            graph.Link(node, property, part!.Value);
        return node;
    }

    private void Links(int subject, string property, IEnumerable<string> iris)
    {
        foreach (var iri in iris)
            graph.Link(subject, property, graph.Name(iri));
    }
}
