using System.Text.Json.Nodes;
using MetaReasons.Authorization.Decisions;
using MetaReasons.Authorization.Reading;
using MetaReasons.Engine.Ontology;
using MetaReasons.Features.Decisions;
using MetaReasons.Features.Review.Findings;
using MetaReasons.State.Entries;

namespace MetaReasons.Features.Review.Report;

/// <summary>
/// The user × dataset matrix, for the page's script. Users with the same access are one group. Each dataset has a usual
/// cell, and a row lists only the others, so 10,000 users and 500 datasets make a small file.
/// </summary>
internal sealed class MatrixData(Access everything)
{
    private readonly MatrixCells cells = new(everything);
    private readonly Catalog catalog = everything.Catalog;

    public JsonObject ToJson()
    {
        var datasets = everything.Datasets(null);
        var cohorts = Cohort.Of(everything, everyRole: false);
        var rows = PersonalViews
            .Ahead(cohorts, catalog, cohort => [cohort.Access], datasets)
            .Select(
                (cohort, done) =>
                {
                    everything.Monitor.Report($"Working out what {cohort.Users[0]} may do", 100 * done / cohorts.Count);

                    return new Row(cohort, [.. datasets.Select(dataset => cells.IndexOf(cohort.Access, dataset))]);
                }
            )
            .ToList();

        int[] usual =
        [
            .. datasets.Select(
                (_, at) => rows.CountBy(row => row.Cells[at]).DefaultIfEmpty().MaxBy(each => each.Value).Key
            ),
        ];
        var outcomes = new Dictionary<Outcome, int>();
        var outcomeOf = cells.All.ConvertAll(cell =>
            outcomes.TryAdd(cell.Outcome, outcomes.Count) ? outcomes.Count - 1 : outcomes[cell.Outcome]
        );
        var groups = rows.GroupBy(row =>
                (StoreWide(row), Items.Of<int>([.. row.Cells.Select(cell => outcomeOf[cell])]))
            )
            .OrderByDescending(group => group.Sum(row => row.Cohort.Users.Length));

        return new JsonObject
        {
            ["datasets"] = Json.List(
                everything
                    .Visible(datasets)
                    .Select(
                        (each, at) =>
                            Json.List(
                                each.Dataset.Name,
                                each.Visible.Count(everything.Monitor),
                                usual[at],
                                each.Dataset.Description
                            )
                    )
            ),
            ["cells"] = Json.List(cells.All.Select(Cell)),
            ["rules"] = new JsonObject(
                catalog.Rules.Select(rule => KeyValuePair.Create($"{rule.Id}", (JsonNode?)rule.Name))
            ),
            ["groups"] = Json.List(
                groups.Select(group => Json.List(group.Key.Item1, Json.List(group.Select(row => ToJson(row, usual)))))
            ),
        };
    }

    /// <summary>The rights over the whole store, or that there are none at all.</summary>
    private static string StoreWide(Row row)
    {
        var actor = row.Cohort.Access.Actor;
        return actor.IsEnabled ? string.Join(", ", new[] { Right.Admin, Right.History }.Where(actor.Has)) : "disabled";
    }

    private static JsonArray Cell(MatrixCell cell) =>
        Json.List(
            $"{cell.Outcome.Level}",
            cell.Outcome.Rights,
            cell.Statements,
            cell.Inferred,
            Json.Texts(cell.Reasons),
            Json.Numbers(cell.Rules)
        );

    /// <summary>
    /// The users, their roles, the pairs of a dataset and its unusual cell, and the roles that give each rule.
    /// </summary>
    private JsonArray ToJson(Row row, int[] usual)
    {
        var access = row.Cohort.Access;
        var paths = new DecisionExplainer(
            new Decision(access, Right.Read, null, DecisionReason.NoRule),
            forAdmin: true
        );
        return Json.List(
            Json.Texts(row.Cohort.Users),
            string.Join(", ", catalog.Roles.NamesOf(access.Actor.User!.Roles)),
            Json.Numbers(
                row.Cells.Index()
                    .Where(each => each.Item != usual[each.Index])
                    .SelectMany(each => new[] { each.Index, each.Item })
            ),
            new JsonObject(
                access.Actor.Rules.Select(rule => KeyValuePair.Create($"{rule.Id}", (JsonNode?)paths.PathOf(rule)))
            )
        );
    }

    private sealed record Row(Cohort Cohort, int[] Cells);
}

/// <summary>Short ways to make JSON. Its default escaping is safe inside a script element.</summary>
internal static class Json
{
    public static JsonArray List(params IEnumerable<JsonNode?> items) => [.. items];

    public static JsonArray Texts(IEnumerable<string?> texts) => List(texts.Select(text => (JsonNode?)text));

    public static JsonArray Numbers(IEnumerable<int> numbers) => List(numbers.Select(number => (JsonNode?)number));
}
