namespace ActorSplit;

/// <summary>A solver or search ended without an answer, although one may exist. The command line exits with 1.</summary>
/// <param name="message">How far it came, and what to try.</param>
public sealed class SolverException(string message) : Exception(message);
