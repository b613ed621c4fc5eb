using System.Text;
using MetaReasons.Engine;
using MetaReasons.Syntax.Formats;
using MetaReasons.Syntax.Formats.Documents;
using static MetaReasons.Core.Tests.Formats.Documents;

namespace MetaReasons.Core.Tests.Formats;

public sealed class SavedFileTests : IDisposable
{
    private static readonly RdfDocument Sample = TriG(":zoë :name 'Zoë Müller' ; :salary [ :amount 100 ] .");

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory();

    public static TheoryData<RdfFormat> Formats => RoundTripTests.Formats;

    public void Dispose() => folder.Delete(recursive: true);

    [Theory, MemberData(nameof(Formats))]
    public void Encodings_line_ends_and_wrong_extensions_change_nothing(RdfFormat format)
    {
        var files =
            from encoding in new[] { Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.UTF32 }
            from mark in new[] { "", "\uFEFF" }
            from lineEnd in new[] { "\n", "\r\n", "\r" }
            from name in new[] { "A.TTL", "a.owl", "a.nt", "a.json", "a.txt" }
            select Save(name, encoding.GetBytes(mark + Write(Sample, format).Replace("\n", lineEnd)));
        foreach (var file in files)
            Assert.Equal(Lines(Sample), Lines(Read(file)));
    }

    [Theory, MemberData(nameof(Formats))]
    public void A_legacy_code_page_needs_to_be_named(RdfFormat format)
    {
        var file = Save("a", Encoding.Latin1.GetBytes(Write(Sample, format)));
        Assert.Contains("-Encoding", Assert.Throws<MrSyntaxException>(() => Read(file)).Message);
        Assert.Equal(
            Lines(Sample),
            Lines(RdfReader.Read(file, new ReadOptions { Encoding = Encoding.Latin1 }, new ProgressMonitor()))
        );
    }

    [Fact]
    public void Xml_declares_its_own_encoding() =>
        Assert.Equal(
            Lines(Sample),
            Lines(
                Read(
                    Save(
                        "a.rdf",
                        Encoding.Latin1.GetBytes(Write(Sample, RdfFormat.RdfXml).Replace("utf-8", "windows-1252"))
                    )
                )
            )
        );

    [Theory, MemberData(nameof(Formats))]
    public void Gzip_is_known_by_its_content_and_is_an_error_when_cut_anywhere(RdfFormat format)
    {
        var path = Path.Combine(folder.FullName, "a.GZ");
        RdfWriter.Write(path, format, Graphs(Sample), Sample.Terms, Sample.Prefixes, new ProgressMonitor());
        var bytes = File.ReadAllBytes(path);
        Assert.Equal(Lines(Sample), Lines(Read(Save("a.ttl", bytes))));
        for (var length = 2; length < bytes.Length; length++)
            Assert.Equal(ErrorId.MrInvalidArgument, Refusal(() => Read(Save("a.ttl", bytes[..length]))));
    }

    [Fact]
    public void Joined_gzip_files_are_read_to_the_end()
    {
        byte[] Zipped(string text)
        {
            var document = TriG(text);
            var path = Path.Combine(folder.FullName, "part.gz");
            RdfWriter.Write(path, RdfFormat.NTriples, Graphs(document), document.Terms, [], new ProgressMonitor());
            return File.ReadAllBytes(path);
        }
        Assert.Equal(
            Lines(TriG(":s :p 1, 2 .")),
            Lines(Read(Save("a.nt.gz", [.. Zipped(":s :p 1 ."), .. Zipped(":s :p 2 .")])))
        );
    }

    [Theory]
    [InlineData("a.ttl", "@prefix : <http://e/> .\r\n:é :p x:y .", 2, 7)]
    [InlineData("a.owl", "<http://e/s> <http://e/p> 1 .\r<http://e/s> ?", 2, 14)]
    [InlineData("a.nt", "<http://e/s> <http://e/p> <o> .", 1, 27)]
    [InlineData("a.rdf", "<rdf:RDF " + Xmlns + ">\n <e:C rdf:about='a b'/></rdf:RDF>", 2, 3)]
    [InlineData("a.rdf", "<rdf:RDF " + Xmlns + ">\n <e:C></e:D></rdf:RDF>", 2, 9)]
    [InlineData("a.jsonld", "{\n \"é\": ?}", 2, 7)]
    [InlineData("a.jsonld", "{\n \"@id\": 5}", 2, 9)]
    [InlineData("a.jsonld", "{\"e:p\": 1,\n \"e:p\": 2}", 2, 2)]
    public void A_syntax_error_has_its_file_line_and_column(string name, string text, int line, int column)
    {
        var file = Save(name, Encoding.UTF8.GetBytes(text));
        var error = Assert.Throws<MrSyntaxException>(() => Read(file));
        Assert.Equal((file, line, column), (error.File, error.Line, error.Column));
    }

    [Fact]
    public void Strings_and_line_numbers_carry_across_buffers()
    {
        var text = string.Concat(Enumerable.Repeat("é line\r\n", 30_000)) + new string('x', 200_000);
        Assert.NotEqual(0, TriG($":s :p '''{text}''' .").Terms.Find(Term.Literal(text)));
        Assert.Equal(30_002, Assert.Throws<MrSyntaxException>(() => TriG($":s :p '''{text}''' .\n?")).Line);
        Assert.Equal(2, Assert.Throws<MrSyntaxException>(() => TriG($"\n:s :p '''{text}")).Line);
    }

    [Fact]
    public void The_default_base_is_the_file() =>
        Assert.Matches(
            @"^file:///.*/a%20b\.ttl#s\^",
            Assert.Single(Lines(Read(Save("a b.ttl", [.. "<#s> <#p> 1 ."u8]))))
        );

    [Theory]
    [InlineData("a.ttl", "", 1)]
    [InlineData("a.ttl", "<e:s> <e:p> <e:a> <e:b> .", 1)]
    [InlineData("a.nq", "<e:s> <e:p> <e:a> <e:b> .", 0)]
    public void No_statements_or_unexpected_graphs_get_a_warning(string name, string text, int warnings)
    {
        var monitor = new ProgressMonitor();
        RdfReader.Read(Save(name, Encoding.UTF8.GetBytes(text)), new ReadOptions(), monitor);
        Assert.Equal(warnings, monitor.TakeWarnings().Count());
    }

    [Theory, MemberData(nameof(Formats))]
    public void An_empty_export_is_a_whole_gzip_file(RdfFormat format)
    {
        var path = Path.Combine(folder.FullName, "a.gz");
        RdfWriter.Write(path, format, [], Sample.Terms, [], new ProgressMonitor());
        Assert.Equal([0x1F, 0x8B], File.ReadAllBytes(path).Take(2));
        Assert.Empty(Read(path).Graphs);
    }

    [Fact]
    public void Bad_paths_get_their_own_errors()
    {
        Assert.Equal(ErrorId.MrNotFound, Refusal(() => Read(Path.Combine(folder.FullName, "none.ttl"))));
        Assert.Equal(ErrorId.MrInvalidArgument, Refusal(() => Read(folder.FullName)));
        Assert.Equal(
            ErrorId.MrNotFound,
            Refusal(() =>
                RdfWriter.Write(
                    Path.Combine(folder.FullName, "none", "a.nt"),
                    RdfFormat.NTriples,
                    [],
                    Sample.Terms,
                    [],
                    new ProgressMonitor()
                )
            )
        );
    }

    [Fact]
    public void A_cancelled_export_leaves_the_old_file_and_nothing_else()
    {
        var path = Save("a.ttl", [.. "old"u8]);
        Assert.Throws<OperationCanceledException>(() =>
            RdfWriter.Write(
                path,
                RdfFormat.Turtle,
                Graphs(Sample),
                Sample.Terms,
                [],
                new ProgressMonitor(new CancellationToken(true))
            )
        );
        Assert.Equal("old", File.ReadAllText(Assert.Single(folder.GetFiles()).FullName));
    }

    [Theory]
    [InlineData("dir/People.V2.TTL.GZ", RdfFormat.Turtle, "People.V2")]
    [InlineData("notes.2024", null, "notes.2024")]
    public void A_path_gives_a_format_and_a_name(string path, RdfFormat? format, string name) =>
        Assert.Equal((format, name), (RdfFormats.FromPath(path), RdfFormats.NameOf(path)));

    private string Save(string name, byte[] bytes)
    {
        var path = Path.Combine(folder.FullName, name);
        // Overwriting in place makes some file systems flush to disk.
        File.Delete(path);
        File.WriteAllBytes(path, bytes);
        return path;
    }
}
