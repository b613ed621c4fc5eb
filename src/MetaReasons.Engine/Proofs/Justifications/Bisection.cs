namespace MetaReasons.Engine.Proofs.Justifications;

/// <summary>
/// Finds the few needed among many statements or axioms. It recurses as deep as the logarithm of their number.
/// </summary>
internal static class Bisection
{
    /// <param name="suffice">Holds of all the candidates, and of any superset of a set of which it holds.</param>
    public static T[] Minimal<T>(T[] candidates, Func<T[], bool> suffice) =>
        Halve([], candidates, suffice, knownToFail: false);

    private static T[] Halve<T>(T[] given, T[] candidates, Func<T[], bool> suffice, bool knownToFail)
    {
        if (!knownToFail && suffice(given))
            return [];
        if (candidates.Length <= 1)
            return candidates;
        var first = candidates[..(candidates.Length / 2)];
        var second = candidates[(candidates.Length / 2)..];
        var fromSecond = Halve([.. given, .. first], second, suffice, knownToFail: false);
        var fromFirst = Halve([.. given, .. fromSecond], first, suffice, knownToFail: fromSecond.Length == 0);
        return [.. fromFirst, .. fromSecond];
    }
}
