namespace ActorSplit.Cluster;

// In the order of a run. A worker also sends the SiteEvents of its resolvents.

/// <summary>Asks a worker to serve this coordinator. Only equal releases are sure to compute the same bits.</summary>
internal sealed record Invite(string Release)
{
    public static Invite Current { get; } = new(typeof(Invite).Assembly.GetName().Version!.ToString(3));
}

/// <summary>The orders and answers that need no content.</summary>
internal enum Word : byte
{
    Accepted,
    Busy,

    /// <summary>Join the coordinator's cluster.</summary>
    Join,

    /// <summary>The actors of a <see cref="Setup"/> exist.</summary>
    Ready,

    /// <summary>Stop them, and answer with a <see cref="Farewell"/>.</summary>
    Close,

    /// <summary>The run is over.</summary>
    Dismissed,
}

/// <summary>The worker cannot do what was asked, and trying again will not help.</summary>
internal record Refusal(string Cause);

/// <summary>
/// Has a worker send an <see cref="Echo"/> of so many numbers to a peer, and answer with a <see cref="LinkTime"/>.
/// </summary>
internal sealed record TimeLink(string Peer, int Numbers);

internal sealed record Echo(bool IsBack, double SentAt, double[] Load);

/// <summary>Half of the round trip.</summary>
internal sealed record LinkTime(string Peer, double Milliseconds);

/// <summary>Compares the machines' times: the coordinator sends its own, and the worker sends it back with its own.</summary>
internal sealed record Tick(double Coordinator, double Worker);

/// <summary>Gives a worker the operator of a resolvent that it is to host.</summary>
internal sealed record Lodge(int Resolvent, IOperator Operator);

/// <summary>Has a worker make its actors of one epoch.</summary>
/// <param name="Outline">The scenario without its operators, as JSON.</param>
/// <param name="FirstDesign">The run's first design, on whose edges random faults are drawn.</param>
/// <param name="Design">The epoch's design.</param>
/// <param name="Tuning">Its step and scale.</param>
/// <param name="Epoch">Its number.</param>
/// <param name="FirstIteration">Where it starts.</param>
/// <param name="StartTime">When it starts.</param>
/// <param name="Workers">The address of every worker.</param>
/// <param name="Homes">Each resolvent's index into them.</param>
/// <param name="States">Those of this worker's resolvents, in order; null in a timing run.</param>
/// <param name="Faults">What has befallen the run so far.</param>
/// <param name="TracedIterations">For how many iterations transmissions are recorded.</param>
internal sealed record Setup(
    string Outline, SplittingDesign FirstDesign, SplittingDesign Design, Tuning Tuning, int Epoch, long FirstIteration,
    double StartTime, string[] Workers, int[] Homes, double[][][]? States, FaultLedger? Faults, long TracedIterations);

/// <summary>
/// The worker's machine time at which the run's time is 0. The first starts the epoch; later ones correct for drift.
/// </summary>
internal sealed record Origin(double MachineTime);

/// <summary>A message between resolvents, once for all its receivers on one worker, where it is held until it is due.</summary>
internal sealed record Delivery(int Epoch, double Due, int[] Receivers, PeerMessage Message);

/// <summary>The coordinator has read so many more reports.</summary>
internal sealed record ReportsRead(int Count);

/// <summary>Asks for a <see cref="Probed"/>, and passes on what the other workers know of the faults.</summary>
internal sealed record Probe(bool ReportWaits, FaultLedger? Faults);

internal sealed record Probed(int Epoch, Traffic Traffic, FaultLedger? Faults);

/// <summary>A worker has lost contact with another, and so perhaps messages.</summary>
internal sealed record PeerLost(string Peer);

/// <summary>A worker's last message of an epoch.</summary>
internal sealed record Farewell(FaultLedger? Faults, Transmission[] Transmissions);
