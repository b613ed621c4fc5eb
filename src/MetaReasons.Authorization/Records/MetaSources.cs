using System.Collections.Immutable;
using MetaReasons.Authorization.Reading;
using MetaReasons.Engine.Graphs;
using MetaReasons.State.Closures;
using MetaReasons.State.Entries;

namespace MetaReasons.Authorization.Records;

/// <summary>Finds the entry that gave a statement to the meta level's rules.</summary>
internal sealed class MetaSources(Access access, MetaClosure closed)
{
    private readonly MetaLevel meta = access.Snapshot.Meta;

    /// <summary>A policy, metatheory, dataset, role or user; null for an administrator's own assertion.</summary>
    public Entry? Of(Triple triple)
    {
        var catalog = access.Catalog;
        var facts = meta.Facts;
        if (meta.Asserted(access.Monitor).Contains(triple))
            return null;
        if (facts.Axioms.Contains(triple))
            return catalog
                .Policies.Concat<AxiomsEntry>(catalog.Metatheories.Where(theory => theory.Enabled))
                .First(entry => entry.Triples().Contains(triple));
        var subject = access.Snapshot.Terms.Decode(triple.S).Value;
        if (facts.Datasets.Contains(triple))
            return catalog.Datasets.FindIri(subject);
        if (facts.Roles.Contains(triple))
            return catalog.Roles.FindIri(subject)
                ?? catalog.Roles.First(role => MetaTerms.ActiveIri(role.Iri) == subject);
        if (closed.Base.Contains(triple))
            return catalog.Users.FindIri(subject);
        return catalog.Policies.FirstOrDefault(policy =>
            policy.Construct is { } text && closed.Runs.GetValueOrDefault(text)?.Made.Contains(triple) == true
        );
    }
}
