using MetaReasons.Authorization.Actors;
using MetaReasons.Authorization.Views;
using MetaReasons.Connections;
using MetaReasons.Engine;
using MetaReasons.Features.Administration;
using MetaReasons.Features.Data;
using MetaReasons.Features.Decisions;
using MetaReasons.Features.Queries;
using MetaReasons.State.Backend;
using MetaReasons.State.Input;
using MetaReasons.State.Snapshots;
using MetaReasons.Syntax.Formats;

namespace MetaReasons.Core.Tests.Support;

/// <summary>
/// A store with short ways to fill and read it. Statements are written as in a table: ":a rdf:type :C".
/// </summary>
internal sealed class TestStore : IDisposable
{
    public const string Prologue = """
        @prefix : <urn:metareasons:local#> . @prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> .
        @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
        @prefix xsd: <http://www.w3.org/2001/XMLSchema#> . @prefix mr: <urn:metareasons:core#> .
        @prefix wp: <urn:metareasons:wp#> . @prefix ac: <urn:metareasons:ac#> . @prefix rbac: <urn:metareasons:rbac#> .
        @prefix fc: <urn:metareasons:fc#> . @prefix prov: <http://www.w3.org/ns/prov#> .
        """;

    private readonly DirectoryInfo? folder;

    /// <param name="inFile">True for a test of the file itself, which no other back end replaces.</param>
    public TestStore(bool onDisk = false, bool inFile = false)
    {
        onDisk |= inFile;
        folder = onDisk ? Directory.CreateTempSubdirectory("mr-test") : null;
        Address =
            TestDatabase.IsBackend && !inFile ? TestDatabase.Address(TestDatabase.NewSchema())
            : onDisk ? PathOf("test.mrdb")
            : null;
        Connection = Connection.Create(Address, null, Monitor);
    }

    public TestStore(Connection connection) => Connection = connection;

    public Connection Connection { get; }

    /// <summary>Null for a store in memory, or one that was given.</summary>
    public StoreAddress? Address { get; }

    public ProgressMonitor Monitor { get; } = new();

    public static void Fails(ErrorId id, Action action) => Assert.Equal(id, Assert.ThrowsAny<MrException>(action).Id);

    /// <summary>A statement from three words; a number as the object is a literal.</summary>
    public static StatementInput Input(string text)
    {
        var words = text.Split(' ');
        var input = new StatementInput { Subject = words[0], Predicate = words[1] };
        return int.TryParse(words[2], out var number)
            ? input with
            {
                Literal = number,
            }
            : input with
            {
                Object = words[2],
            };
    }

    public string PathOf(string name) => Path.Combine(folder!.FullName, name);

    /// <summary>
    /// A second connection to the file, which shares nothing in memory, as another process would not.
    /// </summary>
    public TestStore Reopen(bool readOnly = false) => new(Connection.Open(Address ?? Connection.Path!, readOnly));

    public UserView Read(string? user = null, params string[] activeRoles) =>
        Connection.Read(new CallOptions(user, activeRoles is [] ? null : activeRoles), Monitor);

    public UserView At(object moment, string? user = null) =>
        Connection.Read(new CallOptions(user, At: new Moment(moment)), Monitor);

    public string[] StatementsAt(object moment, string dataset, string? user = null) =>
        [
            .. At(moment, user)
                .Statements.Get([dataset], new StatementInput())
                .Select(s => s.ToString())
                .Order(StringComparer.Ordinal),
        ];

    public UserView Write(Action<Update> change, string? user = null) =>
        Connection.Write(new CallOptions(user), Monitor, change);

    public ImportResult Load(
        string dataset,
        string turtle,
        string[]? from = null,
        ImportMode mode = ImportMode.Add,
        string? user = null
    ) =>
        Import(
            new ImportFile(
                new ImportInput("test.ttl")
                {
                    Name = dataset,
                    DerivedFrom = from ?? [],
                    Mode = mode,
                },
                RdfReader.Parse(Prologue + turtle, RdfFormat.TriG)
            ),
            user
        )[0];

    public IReadOnlyList<ImportResult> Import(ImportFile file, string? user = null) => Import([file], user);

    public IReadOnlyList<ImportResult> Import(IReadOnlyList<ImportFile> files, string? user = null)
    {
        IReadOnlyList<ImportResult> results = [];
        Write(update => results = update.Imports.Apply(files), user);
        return results;
    }

    public IReadOnlyList<ImportResult> ImportFiles(IEnumerable<string> paths, string? dataset, params string[] from) =>
        Import([
            .. ImportFile
                .Read([.. paths.Select(path => new ImportInput(path) { Name = dataset, DerivedFrom = from })], Monitor)
                .Select(read => read.Files?[0] ?? throw read.Error!),
        ]);

    public void Add(string dataset, string statement, string? user = null) =>
        Write(update => update.Statements.Add(dataset, Input(statement)), user);

    public void Remove(string dataset, string statement, string? user = null) =>
        Write(update => update.Statements.Remove(dataset, Input(statement)), user);

    /// <summary>Runs a SPARQL update with a dataset as its default graph.</summary>
    public void Update(string sparql, string? dataset = "d", string? user = null) =>
        Write(update => update.Queries.Run(new QueryInput(sparql), dataset), user);

    /// <summary>Makes the calls on the store that it is given one transaction.</summary>
    public void Transact(Action<TestStore> calls) =>
        Connection.Transact(null, Monitor, inside => calls(new TestStore(inside)));

    /// <summary>The id of the action's error, or null.</summary>
    public static ErrorId? Outcome(Action action)
    {
        try
        {
            action();
            return null;
        }
        catch (MrException error)
        {
            return error.Id;
        }
    }

    public void User(string name, params string[] roles) =>
        Write(update => update.Users.New(new UserInput(name) { Roles = roles }));

    public void Role(string name, params string[] parents) =>
        Write(update => update.Roles.New(new RoleInput(name) { ParentRoles = parents }));

    public string Allow(
        string holder,
        string restriction,
        Right right = Right.Read,
        string? dataset = null,
        bool inferred = false
    ) => Rule(Effect.Allow, holder, restriction, right, dataset, inferred);

    public string Deny(string holder, string restriction, Right right = Right.Read, string? dataset = null) =>
        Rule(Effect.Deny, holder, restriction, right, dataset, inferred: false);

    /// <summary>A rule whose scope is the datasets ?d that match a pattern over the meta level.</summary>
    public string Scope(string user, string pattern, Effect effect = Effect.Allow, Right right = Right.Read)
    {
        var name = Rule(effect, user, "Repository", right, null, inferred: false);
        Write(update => update.Rules.Set(new RuleInput(name) { DatasetQuery = $"SELECT ?d {{ {pattern} }}" }));
        return name;
    }

    public string[] Sees(string user, params string[] activeRoles) =>
        [
            .. Read()
                .Visibility.Get([user], null, activeRoles is [] ? null : activeRoles, visibleOnly: true)
                .Select(row => row.Dataset),
        ];

    public string[] Statements(string dataset, string? user = null, Origin? origin = null) =>
        [
            .. Read(user)
                .Statements.Get([dataset], new StatementInput(), origin is null ? null : [origin.Value])
                .Select(s => s.ToString())
                .Order(StringComparer.Ordinal),
        ];

    public AccessDecision Decide(string user, string dataset, string statement, Right right = Right.Read) =>
        Read()
            .Decisions.Get(
                [user],
                new AccessQuestion
                {
                    Right = right,
                    Dataset = dataset,
                    Statement = Input(statement),
                }
            )
            .Single();

    /// <summary>The rows or statements of a query, sorted; "true" or "false" for ASK.</summary>
    public string[] Query(string sparql, string? user = null)
    {
        var view = Read(user);
        var lines = view.Queries.Run(new QueryInput(sparql)) switch
        {
            QueryResult.Rows rows => rows.Values.Select(row =>
                string.Join(' ', row.Select(term => term is null ? "-" : view.Access.Catalog.PrefixMap.Shorten(term)))
            ),
            QueryResult.Statements statements => statements.Values.Select(statement => statement.ToString()),
            var answer => [((QueryResult.Answer)answer).Value ? "true" : "false"],
        };
        return [.. lines.Order(StringComparer.Ordinal)];
    }

    public void Dispose()
    {
        Connection.Dispose();
        folder?.Delete(recursive: true);
    }

    /// <summary>Grants a new rule to the role of that name, or else to the user, who is made if need be.</summary>
    private string Rule(Effect effect, string holder, string restriction, Right right, string? dataset, bool inferred)
    {
        var name = "";
        Write(update =>
        {
            var isRole = update.Catalog.Roles.Find(holder) is not null;
            if (!isRole && update.Catalog.Users.Find(holder) is null)
                update.Users.New(new UserInput(holder));
            name = update.Rules.New(
                new RuleInput($"{effect}-{update.Catalog.NextId}".ToLowerInvariant())
                {
                    Effect = effect,
                    Rights = [right],
                    Restriction = restriction,
                    IncludeInferred = inferred,
                    Datasets = dataset is null ? null : [dataset],
                    Users = isRole ? null : [holder],
                    Roles = isRole ? [holder] : null,
                }
            );
        });
        return name;
    }
}
