namespace MetaReasons.Core.Tests.Sparql;

public sealed class AlgebraTests
{
    [Fact]
    public void The_planned_evaluation_agrees_with_the_naive_one()
    {
        var answered = 0;
        for (var seed = 0; seed < 3000; seed++)
        {
            var patterns = new RandomPatterns(seed);
            var (text, solve) = patterns.Group(depth: 1 + seed % 3);
            var expected = string.Join(
                '|',
                solve("")
                    .Select(row => string.Join(' ', row.Select(value => value ?? "-")))
                    .Order(StringComparer.Ordinal)
            );
            var actual = new TestDataset(patterns.TriG).Run(
                $"SELECT {string.Join(' ', RandomPatterns.Variables)} {text}"
            );
            Assert.True(
                expected == string.Join('|', actual.Split('|').Order(StringComparer.Ordinal)),
                $"Seed {seed}: {text}\n{patterns.TriG}{expected}\n{actual}"
            );
            answered += expected.Length > 0 ? 1 : 0;
        }
        Assert.InRange(answered, 1000, 3000);
    }
}
