using System.Collections.Immutable;

namespace MetaReasons.Engine.Traces.Processes;

/// <summary>Reads a process, or a system of agents with one process each.</summary>
internal sealed class ProcessParser
{
    private readonly Scanner scanner;
    private readonly DataParser data;

    private ProcessParser(Scanner scanner, Func<string, string> iriOf)
    {
        this.scanner = scanner;
        data = new DataParser(scanner, iriOf);
    }

    /// <param name="iriOf">
    /// Gives the IRI that a bare word, a prefixed name or an IRI in angle brackets stands for.
    /// </param>
    public static ImmutableArray<AgentProcess> Parse(string text, string? file, Func<string, string> iriOf)
    {
        var scanner = new Scanner(text, file, comments: true);
        var system = new ProcessParser(scanner, iriOf).System();
        return scanner.AtEnd
            ? system
            : throw scanner.Expected(
                system[0].Agent is null ? "'.', '+' or the end of the process" : "'||' or the end of the system"
            );
    }

    private ImmutableArray<AgentProcess> System()
    {
        var hasAgents = scanner.Name(Scanner.IsNamePart) is not null && scanner.Take("[");
        scanner.Position = 0;
        if (!hasAgents)
            return [new AgentProcess(null, Choice(new Scope(scanner), []))];
        List<AgentProcess> agents = [];
        do
        {
            var agent = scanner.Name(Scanner.IsNamePart) ?? throw scanner.Expected("an agent");
            scanner.Expect("[");
            agents.Add(new AgentProcess(agent, Choice(new Scope(scanner), [])));
            scanner.Expect("]");
        } while (scanner.Take("||", "∥", "‖"));
        return [.. agents];
    }

    /// <param name="unguarded">
    /// The recursions entered since the last operation. Going back to one would loop without a step.
    /// </param>
    private Process Choice(Scope scope, ImmutableList<Process.Recursion> unguarded)
    {
        List<Process> options = [Sequence(scope, unguarded)];
        while (scanner.Take("+"))
            options.Add(Sequence(scope, unguarded));
        return options is [var only] ? only : new Process.Choice([.. options]);
    }

    private Process Sequence(Scope scope, ImmutableList<Process.Recursion> unguarded) =>
        scanner.Nested(() =>
        {
            if (Prefix(ref scope) is not { } first)
                return Tail(scope, unguarded);
            for (var last = first; scanner.Take(".", "·"); )
            {
                if (Prefix(ref scope) is not { } next)
                {
                    last.Next = Tail(scope, []);
                    break;
                }

                last.Next = next;
                last = next;
            }

            return first;
        });

    private Process.Prefix? Prefix(ref Scope scope)
    {
        var start = scanner.Skip();
        if (TakeOperation() is not { } operation)
            return null;
        scanner.Expect("(");
        Process.Prefix prefix;
        if (operation == Operation.Ins)
        {
            var location = scope.UseLocationVariable()
                ?? scanner.Name(Scanner.IsNamePart)
                ?? throw scanner.Expected("a dataset");
            scanner.Expect(",");
            prefix = new Process.Insert(scanner.LineOf(start), location, data.Expression(scope));
        }
        else
        {
            var query = data.Query(scope);
            scanner.Expect(",");
            scope = scope.Bind("", name => new DataExpression.Variable(name), out var variable);
            prefix = new Process.Take(operation, scanner.LineOf(start), query, variable.Name);
        }

        scanner.Expect(")");
        return prefix;
    }

    private Operation? TakeOperation()
    {
        if (scanner.TakeKeyword("get"))
            return Operation.Get;
        if (scanner.TakeKeyword("del"))
            return Operation.Del;
        return scanner.TakeKeyword("ins") ? Operation.Ins : null;
    }

    /// <summary>Reads a process that does not start with a get, del or ins.</summary>
    private Process Tail(Scope scope, ImmutableList<Process.Recursion> unguarded)
    {
        var start = scanner.Skip();
        if (scanner.TakeKeyword("0"))
            return Process.Stop;
        if (scanner.Take("("))
        {
            var inner = Choice(scope, unguarded);
            scanner.Expect(")");
            return inner;
        }

        if (data.TakeExists())
        {
            scope = scope.Bind("?", name => new TermText.Variable(LocationVariable.Named(name)), out var variable);
            scanner.Expect(":");
            var policy = Policy(scope, variable.Name);
            scanner.Expect(".");
            return new Process.Select(scanner.LineOf(start), variable.Name, policy, Sequence(scope, unguarded));
        }

        if (scanner.TakeKeyword("rec"))
        {
            scope = scope.Bind("", _ => new Process.Recursion(), out var recursion);
            scanner.Expect(".");
            recursion.Body = Sequence(scope, unguarded.Add(recursion));
            return recursion;
        }

        var target = scope.Use<Process.Recursion>("", "a rec")
            ?? throw scanner.Expected("get, del, ins, exists, rec or 0");
        return unguarded.Contains(target)
            ? throw scanner.Error(
                start,
                "This recursion repeats without taking a step. Put a get, del or ins before it."
            )
            : new Process.Again(target);
    }

    private ImmutableArray<Permission> Policy(Scope scope, string location)
    {
        if (!scanner.TakeKeyword("Loc"))
            throw scanner.Expected("a policy, Loc({get triples}, {del triples}, {ins pairs})");
        List<Permission> permissions = [];
        foreach (var operation in Enum.GetValues<Operation>())
        {
            scanner.Expect(operation == Operation.Get ? "(" : ",");
            scanner.Expect("{");
            if (scanner.Take("}"))
                continue;
            do
            {
                scanner.Expect("<", "⟨");
                var agent = AgentAndComma();
                var traces = operation == Operation.Ins ? data.Pattern(scope) : Written(AgentAndComma());
                permissions.Add(new Permission(operation, agent, traces));
                scanner.Expect(">", "⟩");
            } while (scanner.Take(","));
            scanner.Expect("}");
        }

        scanner.Expect(")");
        return [.. permissions];

        TracePattern Written(string? writer) => data.Pattern(scope).Prepend(new TraceStep(writer, location, null));
    }

    private string? AgentAndComma()
    {
        var agent = scanner.Take("?", "⊥")
            ? null
            : scanner.Name(Scanner.IsNamePart) ?? throw scanner.Expected("an agent or ?");
        scanner.Expect(",");
        return agent;
    }
}
