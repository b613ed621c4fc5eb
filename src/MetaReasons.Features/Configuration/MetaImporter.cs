using MetaReasons.Authorization.Views;
using MetaReasons.Authorization.Writing;
using MetaReasons.Engine.Graphs;
using MetaReasons.Features.Meta;
using MetaReasons.Features.Shared;
using MetaReasons.State.Entries;
using MetaReasons.State.Input;

namespace MetaReasons.Features.Configuration;

/// <summary>Applies the metatheories, assertions and policies of a configuration.</summary>
internal sealed class MetaImporter(Update update, ConfigurationFile file)
{
    private readonly ItemReader read = new(file);

    public void Apply(bool prune)
    {
        read.Each(ConfigurationSection.Metatheories, SetMetatheory);
        SetAssertions(prune);
        read.Each(ConfigurationSection.Policies, SetPolicy);
    }

    private void SetAssertions(bool prune)
    {
        var names = new MetaNames(update.View);
        var meta = update.Catalog.Meta;
        var wanted = new GraphBuilder();
        read.Each(ConfigurationSection.Meta, item =>
            wanted.Add(Intern(new MetaAssertionInput(StatementLine.Parse(item.Name)).Resolve(names)))
        );
        var assertions = wanted.Build();
        var present = update.View.Visible(meta).Asserted(update.Monitor);
        update.Apply([
            new Edit(meta)
            {
                Added = assertions.Except(present),
                Removed = prune ? present.Except(assertions) : Graph.Empty,
            },
        ]);
    }

    private void SetPolicy(ConfigurationItem item)
    {
        var input = new PolicyInput(item.Name)
        {
            NewName = item.Name,
            Axiom = item["construct"] is null ? read.Required(item, "axiom") : item["axiom"],
            Construct = item["construct"],
        };
        if (update.Catalog.Policies.Find(item.Name) is null)
            update.Policies.New(input);
        else
            update.Policies.Set(input);
    }

    private void SetMetatheory(ConfigurationItem item)
    {
        var catalog = update.Catalog;
        var enabled = read.Flag(item, "enabled") ?? true;
        var old =
            item.List("axioms").Count == 0 ? catalog.Metatheories.Get(item.Name) : catalog.Metatheories.Find(item.Name);
        if (item.List("axioms").Count > 0)
        {
            if (old is { BuiltIn: true })
                throw Errors.Invalid(
                    $"The metatheory '{old.Name}' is built in and cannot be replaced. Give the axioms another name."
                );
            var axioms = Graph.Of(item.List("axioms").Select(line => Intern(StatementLine.Parse(line))));
            var theory = new MetatheoryEntry(
                [.. axioms.All().SelectMany(triple => new[] { triple.S, triple.P, triple.O })],
                item["namespace"],
                enabled,
                BuiltIn: false
            )
            {
                Id = old?.Id ?? catalog.NextId,
                Name = Names.CheckedForList(item.Name, "metatheory"),
            };
            if (old is not null && old.Triples().ToHashSet().SetEquals(axioms.All()))
                theory = theory with { Statements = old.Statements };
            update.Catalog = catalog.Put(theory);
        }
        update.Metatheories.SetEnabled(item.Name, enabled);
    }

    private Triple Intern(StatementInput input)
    {
        var (s, p, o) = new TermReader(update.Catalog).Statement(input);
        var terms = update.Terms;
        return new Triple(terms.Intern(s), terms.Intern(p), terms.Intern(o));
    }
}
