using System.Runtime.CompilerServices;
using MetaReasons.Core.Tests.Support;

namespace MetaReasons.Core.Tests.Storage;

public sealed class UnloadTests : IDisposable
{
    private readonly TestStore store = new(onDisk: true);

    public UnloadTests()
    {
        store.Load("schema", ":p rdfs:domain :C .");
        store.Load("a", ":a :p :b ; :secret 1 .", from: ["schema"]);
        store.Load("b", ":c :p :d .", from: ["schema"]);
        store.Allow("ann", "Repository");
        store.Deny("ann", "Property secret");
    }

    public void Dispose() => store.Dispose();

    [Fact]
    public void A_process_loads_only_what_it_is_asked_about()
    {
        using var other = store.Reopen();
        Assert.Empty(other.Connection.Loaded);
        other.Statements("a", "ann");
        Assert.Equal(["a", "schema"], other.Connection.Loaded);
        other.Connection.Unload(["schema"], null, other.Monitor);
        Assert.Empty(other.Connection.Loaded);
    }

    [Fact]
    public void An_unloaded_dataset_frees_its_memory_and_gives_the_same_answers()
    {
        var before = store.Statements("a", "ann");
        var held = Held();
        store.Connection.Unload(["a"], null, store.Monitor);
        GC.Collect();
        Assert.All(held, reference => Assert.False(reference.IsAlive));
        Assert.Equal(before, store.Statements("a", "ann"));

        store.Transact(inside =>
        {
            inside.Add("a", ":e :p :f");
            store.Connection.Unload(["a"], null, store.Monitor);
        });
        Assert.Contains(":e rdf:type :C", store.Statements("a", "ann"));
    }

    [Fact]
    public void An_idle_dataset_is_unloaded_by_itself()
    {
        store.Connection.Unload(null, TimeSpan.FromMilliseconds(300), store.Monitor);
        Assert.True(
            SpinWait.SpinUntil(
                () => store.Statements("b").Length > 0 && store.Connection.Loaded is ["b", "schema"],
                30_000
            )
        );
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private WeakReference[] Held()
    {
        var view = store.Read("ann");
        var dataset = view.Dataset("a");
        var full = view.Access.Snapshot.Full(dataset);
        return
        [
            new(full.Asserted(store.Monitor)),
            new(full.Closure(store.Monitor)),
            new(view.Visible(dataset).Statements(store.Monitor)),
        ];
    }
}
