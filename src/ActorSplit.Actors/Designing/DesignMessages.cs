using Akka.Actor;

namespace ActorSplit.Actors;

/// <summary>
/// Asks the design actor for a scenario's design. It answers with <see cref="DesignReady"/> or <see cref="DesignFailed"/>.
/// </summary>
/// <param name="Scenario">The scenario, with its network and the kind of design.</param>
public sealed record RequestDesign(Scenario Scenario) : INoSerializationVerificationNeeded
{
    /// <summary>Hears how a long search is going.</summary>
    public IProgress<ProgressReport>? Progress { get; init; }

    /// <summary>
    /// Withdraws the request. A search that nobody else waits for stops, and answers with its best if it has one.
    /// </summary>
    public CancellationToken Cancellation { get; init; }
}

/// <summary>The design that was asked for.</summary>
/// <param name="Request">The request.</param>
/// <param name="Result">The design.</param>
/// <param name="FromCache">Whether an earlier request had already paid for it.</param>
public sealed record DesignReady(RequestDesign Request, DesignResult Result, bool FromCache) : INoSerializationVerificationNeeded;

/// <summary>There is no design to give.</summary>
/// <param name="Request">The request.</param>
/// <param name="Cause">
/// An <see cref="InputException"/>, <see cref="NoDesignException"/>, <see cref="SolverException"/> or
/// <see cref="OperationCanceledException"/>, or whatever the user's own code threw.
/// </param>
public sealed record DesignFailed(RequestDesign Request, Exception Cause) : INoSerializationVerificationNeeded;

/// <summary>
/// Asks for a replacement that suits the observed delays better. The answer goes to the task, and is null if none does.
/// </summary>
internal sealed record RequestRerouting(Scenario Observed, SplittingDesign Current, TaskCompletionSource<DesignResult?> Answer)
    : INoSerializationVerificationNeeded;
