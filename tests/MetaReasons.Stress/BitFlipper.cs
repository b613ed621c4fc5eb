using MetaReasons.Connections;
using MetaReasons.Engine;

namespace MetaReasons.Stress;

/// <summary>Flips one bit at a time in copies of a store. Each answer must stay the same, or be MrStoreFormat.</summary>
internal static class BitFlipper
{
    public static string Run(string storePath, int flips)
    {
        var folder = Directory.CreateTempSubdirectory("mr-flips");
        try
        {
            return Run(File.ReadAllBytes(storePath), Path.Combine(folder.FullName, "copy.mrdb"), flips);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static string Run(byte[] whole, string path, int flips)
    {
        File.WriteAllBytes(path, whole);
        string[] expected;
        using (var store = Connection.Open(path, readOnly: true))
            expected = Answers.ToAll(store);

        // Much of a small file is free space. Three flips of four go to a byte that is not 0, and so is in use.
        int[] used = [.. Enumerable.Range(0, whole.Length).Where(offset => whole[offset] != 0)];
        var random = new Random(flips);
        var noticed = 0;
        for (var flip = 0; flip < flips; flip++)
        {
            var offset = flip % 4 == 0 ? random.Next(whole.Length) : used[random.Next(used.Length)];
            var bit = random.Next(8);
            byte[] damaged = [.. whole];
            damaged[offset] ^= (byte)(1 << bit);
            File.WriteAllBytes(path, damaged);
            try
            {
                noticed += IsNoticed(path, expected) ? 1 : 0;
            }
            catch (Exception fault)
            {
                throw new InvalidOperationException($"Bit {bit} of byte {offset}: {fault.Message}", fault);
            }
        }
        Ledger.Require(noticed > 0, "No flip was noticed.");
        return $"{flips} flipped bits changed no answer: {noticed} gave MrStoreFormat, and the others made no difference.";
    }

    private static bool IsNoticed(string path, string[] expected)
    {
        Connection? store = null;
        if (IsDamaged(() => store = Connection.Open(path, readOnly: true)))
            return true;
        using (store)
        {
            var failures = Answers
                .Questions.Index()
                .Count(question =>
                    IsDamaged(() =>
                        Ledger.Require(
                            Answers.To(question.Item, store!) == expected[question.Index],
                            $"Answer {question.Index} changed."
                        )
                    )
                );
            var isFound = IsDamaged(() => store!.Verify(new ProgressMonitor()));
            Ledger.Require(isFound || failures == 0, "The full test missed damage that a question met.");
            return isFound;
        }
    }

    private static bool IsDamaged(Action use)
    {
        try
        {
            use();
            return false;
        }
        catch (MrException error) when (error.Id == ErrorId.MrStoreFormat)
        {
            return true;
        }
    }
}
