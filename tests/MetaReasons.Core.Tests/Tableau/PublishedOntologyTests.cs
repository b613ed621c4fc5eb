using MetaReasons.Benchmarks;
using MetaReasons.TestKit;

namespace MetaReasons.Core.Tests.Tableau;

public sealed class PublishedOntologyTests
{
    [Theory]
    [InlineData(502, "../pizza/pizza.owl")]
    [InlineData(653, "wine.ttl", "food.ttl")]
    [InlineData(158, "ro.owl")]
    [InlineData(121, "bfo-core.owl")]
    [InlineData(391, "UNIV-BENCH-OWL2DL.owl")]
    [InlineData(4280, "schemaorg-current-https.ttl")]
    [InlineData(34, "foaf.rdf")]
    [InlineData(19, "org.nt")]
    [InlineData(1, "skos.nt")]
    [InlineData(25, "time.nt")]
    public void The_taxonomy_is_that_of_Konclude(int pairs, params string[] names)
    {
        Assert.SkipUnless(File.Exists(Subsumptions.Konclude), "It needs the package konclude.");
        var files = Array.ConvertAll(names, name => SharedData.PathOf("data/ontologies/" + name));
        var folder = Directory.CreateTempSubdirectory();
        try
        {
            var copy = Path.Combine(folder.FullName, "ontology.nt");
            Subsumptions.WriteForKonclude(files, copy);
            var ours = Subsumptions.Ours(files);

            Assert.Equal(Subsumptions.OfKonclude(copy), ours);
            Assert.Equal(pairs, ours.Count);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }
}
