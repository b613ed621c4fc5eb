using MetaReasons.State.Contents;
using MetaReasons.Storage.Records;

namespace MetaReasons.Storage.Layout;

/// <summary>The size and the assertors of one state of a dataset, so that listing datasets loads none.</summary>
internal sealed record ContentSummary(long Count, IReadOnlyCollection<Assertor> Assertors)
{
    /// <summary>Also stands for a state from before the start of the history, which is never read.</summary>
    public static readonly ContentSummary Empty = new(0, []);

    public static ContentSummary Of(Content content) => new(content.Count, content.Assertors);

    public static ContentSummary Read(RecordReader reader) =>
        new(reader.Number(), reader.List(static each => new Assertor(each.Int(), each.Int())));

    public void Write(RecordWriter writer)
    {
        writer.Number(Count);
        writer.List(Assertors, by =>
        {
            writer.Number(by.Owner);
            writer.Number(by.Trace);
        });
    }
}
