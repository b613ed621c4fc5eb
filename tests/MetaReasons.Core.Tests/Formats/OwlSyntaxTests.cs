using System.Text;
using MetaReasons.Core.Tests.Robustness;
using MetaReasons.Engine;
using MetaReasons.Engine.Ontology;
using MetaReasons.Syntax.Formats;
using MetaReasons.TestKit;

namespace MetaReasons.Core.Tests.Formats;

public sealed class OwlSyntaxTests : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory();

    public static TheoryData<RdfFormat> Formats => [RdfFormat.OwlFunctional, RdfFormat.Manchester, RdfFormat.OwlXml];

    [Theory, MemberData(nameof(Formats))]
    public void Every_construct_gives_the_statements_of_the_standard_mapping(RdfFormat format)
    {
        var expected = Documents.Lines(RdfReader.Parse(OwlSamples.Turtle, RdfFormat.Turtle));
        Assert.Equal(expected, Documents.Lines(RdfReader.Parse(OwlSamples.In(format), format)));

        // Protégé saves every syntax as .owl.
        var path = Path.Combine(folder.FullName, "ontology.owl");
        File.WriteAllText(path, OwlSamples.In(format), Encoding.Unicode);
        Assert.Equal(expected, Documents.Lines(Documents.Read(path)));
    }

    [Theory, MemberData(nameof(Formats))]
    public Task Mutations_are_read_or_refused(RdfFormat format) =>
        Mutations.Survives(OwlSamples.In(format), text => RdfReader.Parse(text, format));

    [Theory]
    [InlineData(RdfFormat.OwlFunctional, "Ontology(\nSubClassOf(<e:a> <e:b>)", 2)]
    [InlineData(RdfFormat.OwlFunctional, "Ontology(\n\nSubclassOf(<e:a> <e:b>))", 3)]
    [InlineData(RdfFormat.OwlFunctional, "Ontology(\nSubClassOf(no:a <e:b>))", 2)]
    [InlineData(RdfFormat.Manchester, "Ontology:\nClass: <e:a>\n SubclassOf: <e:b>", 3)]
    [InlineData(RdfFormat.Manchester, "Ontology:\nClass: <e:a>\n SubClassOf: <e:b> <e:c>", 3)]
    [InlineData(RdfFormat.OwlXml, "<Ontology xmlns='http://www.w3.org/2002/07/owl#'>\n<SubClassOf/></Ontology>", 2)]
    public void A_fault_is_given_with_its_line(RdfFormat format, string text, int line) =>
        Assert.Equal(line, Assert.Throws<MrSyntaxException>(() => RdfReader.Parse(text, format)).Line);

    [Fact]
    public void BFO_has_the_same_axioms_in_two_syntaxes()
    {
        static List<string> Axioms(string name)
        {
            var document = Documents.Read(SharedData.PathOf("data/ontologies/" + name));
            var read = OntologyReader.Read(document.Graphs.Values.Single(), document.Terms, new ProgressMonitor());
            return
            [
                .. read
                    .Axioms.Select(each => ManchesterPrinter.FullIris.Print(each.Axiom))
                    .Order(StringComparer.Ordinal),
            ];
        }

        Assert.Equal(279, Axioms("bfo-core.ofn").Count);
        Assert.Equal(Axioms("bfo-core.owl"), Axioms("bfo-core.ofn"));
    }

    public void Dispose() => folder.Delete(recursive: true);
}
