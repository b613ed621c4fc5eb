using System.Text;
using MetaReasons.Engine.Memory;

namespace MetaReasons.Syntax.Formats.Streams;

/// <summary>Reads text into one string, and stops as soon as that string would not fit in memory.</summary>
internal static class WholeText
{
    private const int LongestString = 0x3FFFFFDF;

    public static string Read(TextReader reader)
    {
        var text = new StringBuilder();
        var block = new char[1 << 15];
        for (int count; (count = reader.ReadBlock(block)) > 0; )
        {
            if (count > LongestString - text.Length)
                throw new InsufficientMemoryException();
            text.Append(block, 0, count);
            ProcessMemory.Require((long)sizeof(char) * text.Length);
        }
        return text.ToString();
    }
}
