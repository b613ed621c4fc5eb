using MetaReasons.Benchmarks;
using MetaReasons.TestKit;

namespace MetaReasons.Core.Tests.Tableau;

public class PizzaTests
{
    [Fact]
    public void The_taxonomy_is_that_of_Konclude()
    {
        Assert.SkipUnless(File.Exists(Subsumptions.Konclude), "It needs the package konclude.");
        var file = SharedData.PathOf("data/pizza/pizza.owl");
        var ours = Subsumptions.Ours(file);
        Assert.Equal(
            ["CheeseyVegetableTopping", "IceCream"],
            ours.Where(pair => pair.Super == Subsumptions.Nothing).Select(pair => pair.Sub.Split('#')[1])
        );
        Assert.Equal(Subsumptions.OfKonclude(file), ours);
    }
}
