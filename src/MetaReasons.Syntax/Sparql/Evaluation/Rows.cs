using System.Runtime.InteropServices;
using MetaReasons.Engine.Terms;
using MetaReasons.Syntax.Sparql.Context;

namespace MetaReasons.Syntax.Sparql.Evaluation;

/// <summary>
/// Operations on rows. A row holds an id for each variable of the query. Once handed on, it is never changed.
/// </summary>
internal sealed class Rows : IEqualityComparer<int[]>
{
    public static readonly Rows Comparer = new();

    public static int[] Pick(int[] row, int[] slots)
    {
        var picked = new int[slots.Length];
        for (var i = 0; i < slots.Length; i++)
            picked[i] = row[slots[i]];
        return picked;
    }

    /// <summary>The row with one more binding; null if that conflicts.</summary>
    public static int[]? With(int[] row, int slot, int id)
    {
        if (id == Vocabulary.None || row[slot] == id)
            return row;
        int[] copy = [.. row];
        return Set(copy, slot, id) ? copy : null;
    }

    /// <summary>The row with the given value for each slot; null if one conflicts.</summary>
    public static int[]? With(int[] row, int[] slots, int[] ids)
    {
        int[] copy = [.. row];
        for (var i = 0; i < slots.Length; i++)
        {
            if (ids[i] != Vocabulary.None && !Set(copy, slots[i], ids[i]))
                return null;
        }
        return copy;
    }

    /// <summary>Binds a slot of a row that is still being built; false if it holds another value.</summary>
    public static bool Set(int[] row, int slot, int id)
    {
        if (row[slot] == Vocabulary.None)
            row[slot] = id;
        return row[slot] == id;
    }

    /// <summary>Feeds each result of a step to the next, depth first, on a stack of its own.</summary>
    public static IEnumerable<T> Chain<T>(T input, int steps, Func<int, T, IEnumerable<T>> step, QueryBudget budget)
    {
        var open = new IEnumerator<T>[steps];
        var top = -1;
        try
        {
            while (true)
            {
                budget.Tick();
                if (top == steps - 1)
                    yield return input;
                else
                {
                    open[top + 1] = step(top + 1, input).GetEnumerator();
                    top++;
                }
                while (top >= 0 && !open[top].MoveNext())
                    open[top--].Dispose();
                if (top < 0)
                    yield break;
                input = open[top].Current;
            }
        }
        finally
        {
            while (top >= 0)
                open[top--].Dispose();
        }
    }

    public bool Equals(int[]? x, int[]? y) => x.AsSpan().SequenceEqual(y);

    public int GetHashCode(int[] row)
    {
        var hash = new HashCode();
        hash.AddBytes(MemoryMarshal.AsBytes(row.AsSpan()));
        return hash.ToHashCode();
    }
}
