using MetaReasons.Engine.Graphs;

namespace MetaReasons.Engine.Proofs.Steps;

/// <summary>
/// One step that concludes a statement. Every premise holds, though it may in turn rest on the conclusion.
/// </summary>
/// <param name="Rule">The rule's name in OWL 2 Profiles, such as "cax-sco".</param>
internal sealed record Derivation(string Rule, Triple[] Premises);
