using System.Diagnostics;
using System.Security.Cryptography;
using MetaReasons.Engine;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Rules;
using MetaReasons.Engine.Terms;
using MetaReasons.Syntax.Formats;
using MetaReasons.TestKit;

namespace MetaReasons.Core.Tests.Closures;

/// <summary>Real ontologies and data, against an independent closure that gringo computes.</summary>
public class OracleTests
{
    private const int Inconsistent = 3;

    private static readonly string[] Namespaces = [Rdf.Namespace, Rdfs.Namespace, Owl.Namespace, Xsd.Namespace];

    [Theory]
    [InlineData("brick/Brick.ttl brick/soda_brick.ttl")]
    [InlineData(
        "prov/prov-o.ttl prov/provbench/taverna-2279.ttl prov/provbench/taverna-2581.ttl prov/provbench/taverna-2719.ttl"
    )]
    public void The_facts_are_those_of_the_oracle(string files)
    {
        var terms = new TermTable();
        var asserted = SharedFiles.Read(terms, files.Split(' '));
        var closure = RuleSets.For(Reasoning.OwlRl).Close(asserted, terms, new ProgressMonitor());
        var (output, isConsistent) = Oracle(asserted, terms);
        var expected = SharedFiles.Import(RdfReader.Parse(output, RdfFormat.NTriples), terms, "o").ToHashSet();
        var actual = closure.Statements.All().Where(triple => IsFact(triple, terms)).ToHashSet();

        string Text(Triple t) => $"{terms.Decode(t.S)} {terms.Decode(t.P)} {terms.Decode(t.O)}";
        Assert.Empty(expected.Except(actual).Select(Text));
        Assert.Empty(actual.Except(expected).Select(Text));
        Assert.Contains(actual, triple => !asserted.Contains(triple));
        // The oracle has no datatype rules.
        Assert.Equal(isConsistent, closure.Conflicts.All(conflict => conflict.Rule == "dt-not-type"));
        TestContext.Current.TestOutputHelper?.WriteLine($"{actual.Count} facts, {closure.Conflicts.Count} conflicts");
    }

    private static bool IsFact(Triple triple, TermTable terms)
    {
        bool IsVocabulary(int term) =>
            terms.IsIri(term)
            && terms.Decode(term).Value is var iri
            && Namespaces.Any(space => iri.StartsWith(space, StringComparison.Ordinal));
        return terms.IsIri(triple.S)
            && !terms.IsBlank(triple.O)
            && !IsVocabulary(triple.S)
            && triple.P switch
            {
                Rdf.Type => !IsVocabulary(triple.O),
                Owl.SameAs => triple.S != triple.O,
                _ => !IsVocabulary(triple.P),
            };
    }

    /// <summary>The oracle is slow, so its answer is kept under a hash of its input and its own source.</summary>
    private static (string Output, bool IsConsistent) Oracle(Graph asserted, TermTable terms)
    {
        var script = SharedData.PathOf("tools/rl_closure.py");
        using var input = new MemoryStream();
        RdfWriter.Write(input, RdfFormat.NTriples, [(null, asserted)], terms, [], new ProgressMonitor());
        var hash = SHA256.HashData([
            .. input.ToArray(),
            .. File.ReadAllBytes(script),
            .. File.ReadAllBytes(SharedData.PathOf("tools/owl2rl.lp")),
        ]);
        var saved = Path.Combine(
            Directory.CreateDirectory(Path.Combine(SharedData.Checkout, "artifacts", "oracle")).FullName,
            Convert.ToHexString(hash)
        );
        if (!File.Exists(saved))
        {
            Assert.SkipUnless(IsInstalled("python3") && IsInstalled("gringo"), "The oracle needs python3 and gringo.");
            File.WriteAllBytes(saved + ".nt", input.ToArray());
            using var process = Process.Start(
                new ProcessStartInfo("python3", ["-X", "utf8", script, "--facts", saved + ".nt"])
                {
                    RedirectStandardOutput = true,
                }
            )!;
            var output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            Assert.True(process.ExitCode is 0 or Inconsistent, $"The oracle ended with {process.ExitCode}.");
            File.WriteAllText(saved + ".nt", $"#{process.ExitCode}\n{output}");
            File.Move(saved + ".nt", saved, overwrite: true);
        }
        var answer = File.ReadAllText(saved);
        return (answer, answer.StartsWith("#0", StringComparison.Ordinal));
    }

    private static bool IsInstalled(string program) =>
        (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator)
            .Any(folder => File.Exists(Path.Combine(folder, program)));
}
