using MetaReasons.Engine.Terms;

namespace MetaReasons.Engine.Tests.Terms;

public class TermTableTests
{
    [Fact]
    public void Terms_that_differ_in_any_character_get_different_ids_and_come_back_unchanged()
    {
        Term[] terms =
        [
            Term.Iri("http://ex.org"),
            Term.Iri("http://ex.org/"),
            Term.Iri("http://EX.org/"),
            Term.Iri("http://ex.org/é"),
            Term.Iri("http://ex.org/%C3%A9"),
            Term.Blank("1"),
            Term.Literal("1"),
            Term.Literal(""),
            Term.Literal("a\0b", "urn:t"),
            Term.Literal("1", Xsd.Namespace + "int"),
            Term.Literal("01", Xsd.Namespace + "int"),
            Term.Text("1", "en"),
            Term.Literal(new string('x', 3_000_000)),
        ];
        var table = new TermTable();
        var ids = terms.Select(table.Intern).ToList();
        Assert.Distinct(ids);
        Assert.Equal(terms, ids.Select(table.Decode));
    }

    [Fact]
    public void Each_vocabulary_constant_is_the_id_of_its_name()
    {
        var table = new TermTable();
        foreach (var type in new[] { typeof(Rdf), typeof(Rdfs), typeof(Owl), typeof(Xsd) })
        {
            var space = (string)type.GetField("Namespace")!.GetValue(null)!;
            foreach (var field in type.GetFields().Where(field => field.FieldType == typeof(int)))
                Assert.Equal(space + field.Name, table.Decode((int)field.GetValue(null)!).Value, ignoreCase: true);
        }
    }

    [Fact]
    public void Truncating_forgets_only_the_newer_terms()
    {
        var table = new TermTable();
        var ids = Enumerable.Range(0, 5000).Select(i => table.Intern(Term.Iri($"urn:{i}"))).ToList();
        table.Truncate(ids[700]);
        Assert.All(Enumerable.Range(0, 5000), i =>
            Assert.Equal(i < 700 ? ids[i] : Vocabulary.None, table.Find(Term.Iri($"urn:{i}")))
        );
        Assert.Equal(ids[700], table.Intern(Term.Iri("urn:new")));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(700)]
    [InlineData(70_000)]
    public void A_table_that_has_given_back_its_memory_keeps_its_terms_and_takes_new_ones(int kept)
    {
        static Term Numbered(int number) => Term.Iri($"urn:{number}:{new string('x', number % 40)}");
        var table = new TermTable();
        var ids = Enumerable.Range(0, 600_000).Select(number => table.Intern(Numbered(number))).ToList();
        table.Truncate(ids[kept]);
        Assert.Equal(Vocabulary.None, table.Find(Numbered(kept)));

        List<Term> terms = [.. Enumerable.Range(0, kept).Concat(Enumerable.Range(700_000, 9000)).Select(Numbered)];
        Assert.Equal(ids[..terms.Count], terms.Select(table.Intern));
        Assert.Equal(terms, ids[..terms.Count].Select(table.Decode));
    }

    [Fact]
    public void A_scope_neither_sees_nor_makes_later_terms_of_the_shared_table()
    {
        var table = new TermTable();
        var early = table.Intern(Term.Iri("urn:early"));
        var scope = new TermScope(table, table.Count);
        table.Intern(Term.Iri("urn:late"));

        Assert.Equal(early, scope.Intern(Term.Iri("urn:early")));
        Assert.Equal(Vocabulary.None, scope.Find(Term.Iri("urn:late")));
        Assert.Equal("urn:own", scope.Decode(scope.Intern(Term.Iri("urn:own"))).Value);
        Assert.Equal(Vocabulary.None, table.Find(Term.Iri("urn:own")));
    }
}
