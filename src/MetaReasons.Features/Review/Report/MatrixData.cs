using System.Text;
using System.Text.Json;
using MetaReasons.Authorization.Decisions;
using MetaReasons.Authorization.Reading;
using MetaReasons.Features.Decisions;
using MetaReasons.Features.Review.Findings;
using MetaReasons.State.Entries;

namespace MetaReasons.Features.Review.Report;

/// <summary>
/// The user × dataset matrix as JSON that is safe inside a script element. Users with the same access share a row, a
/// row has only the cells that a rule bears on, and equal reasons are stored once, so 10,000 users make a small file.
/// </summary>
internal sealed class MatrixData(Access everything)
{
    private readonly OrderedDictionary<string, int> texts = [];

    public string ToJson()
    {
        var datasets = everything.Datasets(null);
        var cohorts = Cohort.Of(everything, everyRole: false);
        var positions = datasets.Index().ToDictionary(each => each.Item.Id, each => each.Index);
        var bytes = new MemoryStream();
        using (var json = new Utf8JsonWriter(bytes))
        {
            json.WriteStartObject();
            Write(json, "datasets", everything.Visible(datasets), each =>
                [each.Dataset.Name, each.Visible.Count(everything.Monitor)]
            );
            var users = cohorts
                .SelectMany((cohort, row) => cohort.Users.Select(name => (Name: name, Row: row)))
                .OrderBy(user => user.Name, StringComparer.OrdinalIgnoreCase);
            Write(json, "users", users, user => [user.Name, user.Row]);
            Write(json, "rows", cohorts, cohort =>
                [
                    string.Join(", ", everything.Catalog.Roles.NamesOf(cohort.Access.Actor.User!.Roles)),
                    cohort.Access.Actor.IsEnabled ? 1 : 0,
                    .. cohort.Candidates.Select(dataset => Cell(cohort.Access, dataset, positions[dataset.Id])),
                ]
            );
            Write(json, "texts", texts.Keys, text => [text]);
            json.WriteEndObject();
        }
        return Encoding.UTF8.GetString(bytes.ToArray());
    }

    private object[] Cell(Access access, DatasetEntry dataset, int position)
    {
        access.Monitor.Report($"Working out what {access.Actor.Name} sees");
        var visible = access.Visible(dataset);
        var explainer = new DecisionExplainer(
            new Decider(access, Right.Read, dataset, null).Decide(),
            forAdmin: true,
            calledAs: "this user"
        );
        var count = visible.Count(access.Monitor);
        return
        [
            position,
            access.HasAccess(dataset) ? 1 : 0,
            count,
            count - visible.Base(access.Monitor).Count,
            IndexOf(explainer.Explain().Reason),
            IndexOf(explainer.Denies()),
        ];
    }

    private int IndexOf(string text) => texts.TryAdd(text, texts.Count) ? texts.Count - 1 : texts[text];

    private static void Write<T>(Utf8JsonWriter json, string name, IEnumerable<T> items, Func<T, object[]> values)
    {
        json.WriteStartArray(name);
        foreach (var item in items)
            Write(json, values(item));
        json.WriteEndArray();
    }

    private static void Write(Utf8JsonWriter json, object[] values)
    {
        json.WriteStartArray();
        foreach (var value in values)
        {
            if (value is object[] inner)
                Write(json, inner);
            else if (value is string text)
                json.WriteStringValue(text);
            else
                json.WriteNumberValue(Convert.ToInt64(value, System.Globalization.CultureInfo.InvariantCulture));
        }
        json.WriteEndArray();
    }
}
