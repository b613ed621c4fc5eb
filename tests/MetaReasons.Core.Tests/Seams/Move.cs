using CsCheck;
using MetaReasons.Authorization.Actors;
using MetaReasons.Authorization.Views;
using MetaReasons.Core.Tests.Support;
using MetaReasons.Features.Annotations;
using MetaReasons.Features.Data;
using MetaReasons.Features.Processes;
using MetaReasons.Features.Queries;
using MetaReasons.Features.Restoring;
using MetaReasons.Features.Traces;
using MetaReasons.State.Input;
using MetaReasons.State.Snapshots;
using MetaReasons.Syntax.Formats;
using static MetaReasons.Core.Tests.Seams.Property;

namespace MetaReasons.Core.Tests.Seams;

/// <summary>One call, by any path that writes statements or notes.</summary>
internal sealed record Move(string Path, string Dataset, string Other, string Text)
{
    /// <summary>The paths on which statements travel.</summary>
    public static readonly Gen<Move> Travel = Gen.Select(
        OneOf("copy", "move", "function", "process", "ADD", "COPY", "MOVE", "insert where", "delete and insert where"),
        Scene.AnyDataset,
        Scene.AnyDataset,
        (path, dataset, other) => new Move(path, dataset, other, "")
    );

    public static readonly Gen<Move> Any = Gen.Frequency(
        (10, Of(OneOf("add", "insert", "insert", "import"), Scene.Plain)),
        (5, Of(OneOf("remove", "delete"), Scene.Plain)),
        (
            3,
            Of(
                OneOf("sparql"),
                Gen.OneOf(
                    Format("INSERT { :u :copy ?o } WHERE { {0} {1} ?o }", Scene.Thing, Scene.Link),
                    Format("DELETE WHERE { {0} ?p ?o }", Scene.Thing),
                    Format(
                        "INSERT DATA { {0} } ; INSERT { :u :copy ?o } WHERE { ?s ?p ?o FILTER isLiteral(?o) } ; DELETE DATA { {0} }",
                        Scene.Plain
                    ),
                    Format(
                        "DELETE DATA { {0} } ; INSERT { :u :copy ?o } WHERE { ?s ?p ?o FILTER isLiteral(?o) } ; INSERT DATA { {0} }",
                        Scene.Plain
                    ),
                    Format("INSERT { {0} a {1} . {0} ?p ?o } WHERE { {0} ?p ?o }", Scene.Thing, Scene.Class),
                    Format("INSERT DATA { {0} owl:propertyChainAxiom ( :boss {1} ) }", Scene.Link, Scene.Link)
                )
            )
        ),
        (2, Travel),
        (2, Of(OneOf("lock", "unlock", "unannotate", "replace", "restore", "clear"), Scene.Plain))
    );

    public void Make(TestStore store, string? user, string? role = null) =>
        store.Connection.Write(new CallOptions(user, role is null ? null : [role]), store.Monitor, Apply);

    public override string ToString() => $"{Path} {Dataset} {Other} {Text}";

    private static Gen<Move> Of(Gen<string> paths, Gen<string> texts) =>
        Gen.Select(paths, Scene.AnyDataset, texts, (path, dataset, text) => new Move(path, dataset, "", text));

    private StatementInput Statement()
    {
        var words = Text.Split(' ');
        var input = TestStore.Input($"{words[0]} {(words[1] == "a" ? "rdf:type" : words[1])} {words[2]}");
        return words[2][0] == '\'' ? input with { Object = null, Literal = words[2].Trim('\'') } : input;
    }

    private void Apply(Update update)
    {
        void Sparql(string text) =>
            update.Queries.Run(new QueryInput(text), Path is "ADD" or "COPY" or "MOVE" ? null : Dataset);
        string Graph(string name) => $"<{update.Access.Dataset(name).Iri}>";

        switch (Path)
        {
            case "add":
                update.Statements.Add(Dataset, Statement());
                break;
            case "remove":
                update.Statements.Remove(Dataset, Statement());
                break;
            case "insert":
                Sparql($"INSERT DATA {{ {Text} }}");
                break;
            case "delete":
                Sparql($"DELETE DATA {{ {Text} }}");
                break;
            case "sparql":
                Sparql(Text);
                break;
            case "import" or "replace":
                Import(update);
                break;
            case "lock":
                update.Locks.Lock(Dataset, Statement());
                break;
            case "unlock":
                update.Locks.Unlock(Dataset, Statement());
                break;
            case "unannotate":
                update.Annotations.Remove(
                    new()
                    {
                        Dataset = Dataset,
                        Statement = Statement(),
                        Property = "note",
                        Value = "x",
                    }
                );
                break;
            case "restore":
                update.Restores.Restore(new Moment("past"), [Dataset], includeSecurity: false);
                break;
            case "clear":
                update.Datasets.Clear(Dataset);
                break;
            case "ADD" or "COPY" or "MOVE":
                Sparql($"{Path} {Graph(Dataset)} TO {Graph(Other)}");
                break;
            case "insert where":
                Sparql($"INSERT {{ GRAPH {Graph(Other)} {{ ?s ?p ?o }} }} WHERE {{ ?s ?p ?o }}");
                break;
            case "delete and insert where":
                Sparql($"DELETE {{ ?s ?p ?o }} INSERT {{ GRAPH {Graph(Other)} {{ ?s ?p ?o }} }} WHERE {{ ?s ?p ?o }}");
                break;
            case "process":
                update.Processes.Run(
                    new ProcessInput($"get(*exists ?s, ?p, ?o . (?s ?p ?o)^(?, {Dataset}) . any, x) . ins({Other}, x)")
                );
                break;
            default:
                Transfer(update);
                break;
        }
    }

    private void Import(Update update)
    {
        var input = new ImportInput("test.ttl")
        {
            Name = Dataset,
            Mode = Path == "import" ? ImportMode.Add : ImportMode.Update,
        };
        update.Imports.Apply([
            new ImportFile(input, RdfReader.Parse($"{TestStore.Prologue} {Text} .", RdfFormat.Turtle)),
        ]);
    }

    private void Transfer(Update update)
    {
        var statements = update
            .View.Statements.Get([Dataset], new(), Path == "move" ? [Origin.Asserted] : null)
            .ToList();
        var sources = statements.ConvertAll(each =>
            update.Transfers.Take(
                Dataset,
                new()
                {
                    Subject = each.Subject,
                    Predicate = each.Predicate,
                    Object = each.Object,
                },
                Path == "move"
            )
        );
        var function = Path == "function" ? update.Transfers.Function("Same", "CONSTRUCT WHERE { ?s ?p ?o }") : null;
        update.Transfers.Transfer(sources, Other, function, Path == "move");
    }
}
