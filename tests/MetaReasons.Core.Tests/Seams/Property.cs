using CsCheck;

namespace MetaReasons.Core.Tests.Seams;

internal static class Property
{
    private static readonly int Sequences = int.Parse(Environment.GetEnvironmentVariable("MR_SEQUENCES") ?? "250");

    /// <summary>Checks the same seeded samples on every run, and shrinks the first that fails.</summary>
    /// <param name="holds">Asserts the property, and returns true if the sample put it to the test.</param>
    public static void Check<T>(Gen<T> samples, Func<T, bool> holds)
    {
        var telling = 0;
        for (var number = 1; number <= Sequences; number++)
        {
            var seed = new PCG(1, (ulong)number * 0x9E3779B97F4A7C15).ToString();
            try
            {
                samples.Sample(
                    sample =>
                    {
                        telling += holds(sample) ? 1 : 0;
                    },
                    seed: seed,
                    iter: 1,
                    threads: 1
                );
            }
            catch (CsCheckException)
            {
                samples.Sample(
                    sample =>
                    {
                        holds(sample);
                    },
                    seed: seed,
                    time: 20,
                    threads: 1,
                    print: sample => $"Sample {number}:\n{sample}"
                );
                throw;
            }
        }
        Assert.True(telling > Sequences / 10, $"Only {telling} of {Sequences} samples put the property to the test.");
    }

    public static Gen<T> Pick<T>(params T[] values) => Gen.Int[0, values.Length - 1].Select(at => values[at]);

    public static Gen<string> OneOf(params string[] texts) => Pick(texts);

    /// <summary>
    /// A generator of texts in which each {0}, {1} and so on is filled in from a generator of its own.
    /// </summary>
    public static Gen<string> Format(string format, params Gen<string>[] parts) =>
        parts
            .Aggregate(Gen.Const(Array.Empty<string>()), (before, part) =>
                Gen.Select(before, part, (texts, text) => (string[])[.. texts, text])
            )
            .Select(texts =>
                texts.Index().Aggregate(format, (text, each) => text.Replace($"{{{each.Index}}}", each.Item))
            );
}
