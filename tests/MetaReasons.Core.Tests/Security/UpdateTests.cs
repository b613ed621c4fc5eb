using MetaReasons.Authorization.Writing;
using MetaReasons.Core.Tests.Support;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;
using MetaReasons.State.Contents;

namespace MetaReasons.Core.Tests.Security;

/// <summary>What a feature cannot do through an update, even by mistake.</summary>
public sealed class UpdateTests
{
    private static readonly Graph Forged = Graph.Of([new Triple(Owl.Thing, Rdf.Type, Owl.Class)]);

    [Fact]
    public void An_edit_asserts_nothing_that_the_guards_do_not_judge()
    {
        using var store = new TestStore();
        store.Load("d", ":a :p :b .");
        var empty = new Edit(store.Read().Dataset("d"));
        Edit[] refused =
        [
            empty with
            {
                Added = Forged,
                Carried = Assertions.None.Assert(new Assertor(Owner: 99), Forged),
            },
            empty with
            {
                Arriving = new Dictionary<int, Graph> { [0] = Forged },
            },
            empty with
            {
                Exactly = Assertions.None,
            },
            empty with
            {
                Restores = true,
            },
        ];

        Assert.All(refused, edit =>
            Assert.Throws<InvalidOperationException>(() => store.Write(update => update.Apply([edit])))
        );
        store.Write(update =>
            update.Apply([empty with { Carried = Assertions.None.Assert(new Assertor(update.Actor.Id), Forged) }])
        );
        Assert.Equal(1, store.Read().CountAsserted(empty.Dataset));
    }
}
