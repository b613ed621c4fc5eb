using System.Text;
using System.Text.RegularExpressions;
using MetaReasons.Core.Tests.Support;
using MetaReasons.Features.Configuration;
using MetaReasons.TestKit;

namespace MetaReasons.Core.Tests.Robustness;

/// <summary>Damaged configuration files, from their bytes to the changes that they would make.</summary>
public sealed class YamlMutationTests : IDisposable
{
    /// <summary>What YAML allows and an export never writes.</summary>
    private const string Handwritten = """
        %YAML 1.2
        --- # a comment
        format: !!int 2
        roles: &roles
          ? staff
          : &none {}
          'it''s': *none
          "caf\u00e9": &child { parents: &staff [&name staff] }
          other: *child
        users: { a: { roles: *staff, enabled: false }, b: { roles: [*name, other] }, c: ~ }
        provenanceTypes:
          Assay:
            attributes:
            - kit
            - !!str lot
        securityClasses:
          Typed:
            query: |+
              SELECT ?s
                { ?s a ?class }

        rules:
          r:
            rights: [Read,
              Add]
            restriction: >-
              Property
              rdfs:label
            roles: *staff
        ...
        """;

    private static readonly string[] Pieces =
    [
        .. "&a *a &roles *roles *staff *none &none *child ! !! !!binary !!map !<x> !e!x | |9 >- ~ [] {} <<:".Split(' '),
        "&a [*a]",
        "&a {*a : *a}",
        "[*roles]: x",
        "? ",
        ": ",
        "- ",
        " #",
        "\t",
        "\u0085",
        "\u2028",
        "\"\\x\"",
        "\"\\UFFFFFFFF\"",
        "\"\\ud800\"",
        "\n---\n",
        "\n...\n",
        "\n%YAML 99999999999.1\n",
        "\n%TAG !e! %FF\n",
        string.Concat(Enumerable.Repeat("- ", 3000)),
    ];

    private static readonly Encoding[] Encodings = [Encoding.UTF8, Encoding.Unicode, Encoding.Latin1];

    private readonly TestStore store = new(onDisk: true);

    [Theory]
    [InlineData("examples/policy-repository/policy.yaml")]
    [InlineData("tests/Compatibility/format-1/policy.yaml")]
    public Task Files(string path) =>
        Mutations.Survives(File.ReadAllText(Path.Combine(SharedData.Checkout, path)), Import, Mutate);

    [Fact]
    public Task Anchors_tags_and_block_scalars() => Mutations.Survives(Handwritten, Import, Mutate);

    public void Dispose() => store.Dispose();

    /// <summary>Half of the changes are those of any text. The others know of lines, indentation and aliases.</summary>
    private static string Mutate(string text, Random random)
    {
        var gaps = Regex.Matches(text, @"(?<=^|[\s\[{])\S|$", RegexOptions.Multiline);
        var gap = gaps[random.Next(gaps.Count)].Index;
        var piece = Pieces[random.Next(Pieces.Length)];
        var lines = text.Split('\n').ToList();
        var line = random.Next(lines.Count);
        switch (random.Next(12))
        {
            case 0:
                return text.Insert(gap, piece + " ");
            case 1:
                return text[..gap] + piece + Regex.Replace(text[gap..], @"\A[^\n]*", "");
            case 2:
                lines[line] = new string(' ', random.Next(7)) + lines[line].TrimStart();
                break;
            case 3:
                lines.Insert(random.Next(lines.Count), lines[line]);
                break;
            case 4:
                lines.RemoveAt(line);
                break;
            case 5:
                lines[line] += lines[random.Next(lines.Count)];
                break;
            default:
                return Mutations.Mutate(text, random);
        }
        return string.Join('\n', lines);
    }

    private void Import(string text)
    {
        var path = store.PathOf("policy.yaml");
        File.WriteAllText(path, text, Encodings[text.Length % Encodings.Length]);
        store.Connection.Write(
            default,
            store.Monitor,
            update => update.Configure(YamlReader.ReadFile(path), prune: false, force: false),
            commit: false
        );
    }
}
