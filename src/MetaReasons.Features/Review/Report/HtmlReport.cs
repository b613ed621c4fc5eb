using System.Net;
using System.Security.Cryptography;
using System.Text;
using MetaReasons.Authorization.Actors;
using MetaReasons.Authorization.Reading;
using MetaReasons.Authorization.Views;
using MetaReasons.Features.Administration;
using MetaReasons.Features.Review.Comparing;
using MetaReasons.Features.Review.Findings;
using MetaReasons.State.Entries;
using MetaReasons.State.Snapshots;

namespace MetaReasons.Features.Review.Report;

/// <summary>
/// One HTML file for an auditor, which takes Admin. Every name is escaped, and its content security policy lets it run
/// its own script and fetch nothing.
/// </summary>
internal static class HtmlReport
{
    private const int MostListed = 20;

    /// <param name="since">An earlier state, to tell what has changed since.</param>
    public static string Of(Access access, Snapshot? since = null, bool hasFindings = true)
    {
        var findings = hasFindings ? new Reviewer(access).Findings().ToList() : [];
        var everything = new Access(access.Snapshot, Actor.Owner, access.Monitor);
        var catalog = access.Catalog;
        var datasets = everything.Datasets(null);
        var script = Resource("Report.js");
        var store = Escape(Path.GetFileName(access.Snapshot.Store.Path) ?? "a store in memory");
        var scriptHash = Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(script)));
        var contentPolicy = $"default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-{scriptHash}'";
        var time = ReportLists.Time(access.Snapshot.Now);
        var lists = new ReportLists(everything);
        var data = new MatrixData(everything).ToJson();
        data["expiries"] = lists.Expiries();
        if (since is not null)
        {
            data["changes"] = ReportLists.AccessChanges(
                new AccessTimeline(everything, since, access.Snapshot, detailed: false).Compare(null)
            );
            data["edits"] = lists.Edits(since.UpdateNumber);
        }
        var changes = since is null ? "" : ChangesSection(since, catalog);
        var totals = $"Users: {catalog.Users.Count}. Datasets: {datasets.Count}. Rules: {catalog.Rules.Count}.";
        var findingsTable = !hasFindings
            ? "<p class=\"none\">They are left out.</p>"
            : Table(
                ["Severity", "Kind", "Finding"],
                findings.Select(finding => new[] { $"{finding.Severity}", $"{finding.Kind}", finding.Message })
            );
        var roleDiagram = Diagram.Draw(
            "Role hierarchy",
            catalog.Roles.ToDictionary(role => role.Name, role => catalog.Roles.NamesOf(role.Roles))
        );
        var lineageDiagram = Diagram.Draw(
            "Dataset lineage",
            datasets.ToDictionary(dataset => dataset.Name, dataset => Sources(everything, dataset))
        );
        var rulesTable = Table(
            ["Effect", "Rule", "Rights", "Restriction", "Scope", "Roles", "Users", "Description"],
            new SecurityReader(new UserView(everything)).Rules().Select(Cells)
        );
        return $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="{contentPolicy}">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>Who can see what in {store}</title>
            <style>{Resource("Report.css")}</style>
            </head>
            <body>
            <h1>Who can see what in {store}</h1>
            <p class="none">After update {access.Snapshot.UpdateNumber}, as of {time} UTC. {totals}</p>
            <nav><a href="#access">Access</a> {(since is null ? "" : "<a href=\"#since\">Changes</a>")}
            <a href="#dates">Expiries</a> <a href="#findings">Findings: {(
                hasFindings ? findings.Count : "left out"
            )}</a>
            <a href="#rules">Rules</a></nav>
            <h2 id="access">What each group of users may do</h2>
            <div class="tools">
            <label>Users or roles <input id="find-users" type="search"></label><span id="page-users"></span>
            <label>Datasets <input id="find-datasets" type="search"></label><span id="page-datasets"></span>
            </div>
            <p class="key">Reads <i class="all"></i>all <i class="some"></i>some <i class="schema"></i>schema only
            <i></i>nothing. <b>R</b> Read, <b>A</b> Add, <b>D</b> Remove, <b>C</b> Clear.</p>
            <div class="scroll"><table id="matrix"></table></div>
            <aside id="reason" aria-live="polite">Choose a cell to see why, and who is in its group.</aside>
            <noscript>The matrix and the lists need JavaScript.</noscript>
            {changes}
            <h2 id="dates">Starts and expiries</h2>
            <div id="expiries"></div>
            <h2 id="findings">Findings</h2>
            {findingsTable}
            <div class="split">
            <section><h2>Roles, and those that they include</h2>
            {roleDiagram}</section>
            <section><h2>Datasets, and their sources</h2>
            {lineageDiagram}</section>
            </div>
            <h2 id="rules">Rules</h2>
            {rulesTable}
            <script type="application/json" id="data">{data.ToJsonString()}</script>
            <script>{script}</script>
            </body>
            </html>

            """;
    }

    private static string ChangesSection(Snapshot since, Catalog catalog)
    {
        var versions = catalog
            .Versions.Where(version => version.Update == since.UpdateNumber)
            .Select(version => $"'{version.Name}', ");
        return $"""
            <h2 id="since">Changes since {Escape(string.Concat(versions))}update {since.UpdateNumber},
            {ReportLists.Time(since.Now)} UTC</h2>
            <h3>Access gained and lost</h3><div id="changes"></div>
            <h3>Who changed users, rules and other settings</h3><div id="edits"></div>
            """;
    }

    /// <summary>The asserted links, and the inferred ones that no other link implies.</summary>
    private static string[] Sources(Access everything, DatasetEntry dataset)
    {
        var lineage = everything.Snapshot.Lineage;
        var inferred = everything.Snapshot.Lineage.Inferred(dataset);
        var nearest =
            inferred.Count == 0
                ? []
                : inferred.Except(lineage.Sources(dataset).SelectMany(lineage.Sources)).Select(source => source.Id);
        return everything.Catalog.Datasets.NamesOf(lineage.Direct(dataset).Union(nearest));
    }

    private static string[] Cells(SecurityRuleInfo rule) =>
        [
            $"{rule.Effect}",
            rule.Name,
            string.Join(", ", rule.Right),
            $"{rule.Restriction}{(rule.IncludeInferred ? " (with inferred)" : "")}",
            rule.DatasetWhere ?? rule.DatasetQuery ?? (rule.Dataset is [] ? "every dataset" : List(rule.Dataset)),
            List(rule.Role),
            List(rule.User),
            rule.Description ?? "",
        ];

    private static string List(string[] names) =>
        string.Join(", ", names.Take(MostListed))
        + (names.Length > MostListed ? $" and {names.Length - MostListed} more" : "");

    private static string Table(string[] headers, IEnumerable<string[]> rows)
    {
        var body = string.Concat(rows.Select(Row));
        if (body.Length == 0)
            return "<p class=\"none\">There are none.</p>";
        var head = string.Concat(headers.Select(header => $"<th>{header}</th>"));
        return $"<table class=\"list\"><tr>{head}</tr>\n{body}</table>";
    }

    /// <summary>The first cell is a severity or an effect, never a user's text, and sets the row's colour.</summary>
    private static string Row(string[] row)
    {
        var cells = string.Concat(row.Select(cell => $"<td>{Escape(cell)}</td>"));
        return $"<tr class=\"{Escape(row[0])}\">{cells}</tr>\n";
    }

    private static string Escape(string text) => WebUtility.HtmlEncode(text);

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(HtmlReport).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }
}
