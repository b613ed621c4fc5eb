using System.Collections.Immutable;
using MetaReasons.Authorization.Actors;
using MetaReasons.Engine.Graphs;
using MetaReasons.State.Snapshots;

namespace MetaReasons.Authorization.Writing;

/// <summary>One edit of a write, and who made it with which active roles.</summary>
internal sealed record WriteStep(Actor Actor, Edit Edit)
{
    /// <summary>The statements to remove that the writer could not see. They may or may not have been there.</summary>
    public Graph Unseen { get; init; } = Graph.Empty;
}

/// <summary>An unbroken run of steps by one user. It is judged as a whole, from its first state to its last.</summary>
internal sealed record OpenWrite(Snapshot Start, Actor Writer) : UnjudgedWrite(Start)
{
    public ImmutableList<WriteStep> Steps { get; init; } = [];

    /// <summary>
    /// The state from which rights are judged. It moves on when an administrator changes the rules between steps.
    /// </summary>
    public Snapshot Baseline
    {
        get => field ?? Start;
        init;
    }

    /// <summary>How many steps came before <see cref="Baseline"/>.</summary>
    public int JudgedSteps { get; init; }

    /// <summary>
    /// The keys of faults at the meta level that came with a file of an earlier release, and are let through.
    /// </summary>
    public ImmutableHashSet<object> AcceptedFaults { get; init; } = [];

    public override int? RestrictedWriter => Steps.IsEmpty || Writer.IsAdmin ? null : Writer.Id;

    public bool IsBy(Actor actor) => Writer.Id == actor.Id && Writer.IsAdmin == actor.IsAdmin;

    public static OpenWrite? In(Snapshot state) => (OpenWrite?)state.Write;
}
