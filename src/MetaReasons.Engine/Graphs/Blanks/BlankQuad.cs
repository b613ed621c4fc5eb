namespace MetaReasons.Engine.Graphs.Blanks;

/// <summary>A statement with the name of its graph. A negative id is a blank node that has no label yet.</summary>
internal readonly record struct BlankQuad(int S, int P, int O, int G)
{
    public const int Positions = 4;

    public int this[int position] =>
        position switch
        {
            0 => S,
            1 => P,
            2 => O,
            _ => G,
        };
}
