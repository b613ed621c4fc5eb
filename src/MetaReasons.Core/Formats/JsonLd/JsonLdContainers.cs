using System.Collections.Immutable;
using System.Text.Json;

namespace MetaReasons.Core.Formats;

/// <summary>The values of a term's @container.</summary>
[Flags]
internal enum JsonLdContainers
{
    None = 0,
    List = 1,
    Set = 2,
    Language = 4,
    Index = 8,
    Id = 16,
    Type = 32,
    Graph = 64,
}
