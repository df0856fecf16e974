namespace ActorSplit.Actors;

/// <summary>
/// Plays a run in real time. The resolvents go on by themselves; the calling thread follows them with the monitor.
/// </summary>
internal sealed class WallStage(Run run, IVenue venue, IProgress<ProgressReport>? progress, CancellationToken cancellationToken)
{
    private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(50);

    /// <summary>A probe costs two messages for each resolvent, so large runs are probed less often.</summary>
    private readonly double _probeInterval = 100 + (0.1 * run.Plan.Scenario.Size);

    private double? _origin;

    private double Now => WallClock.MachineTime - _origin ?? run.Epoch.StartTime;

    public void PlayToEnd()
    {
        while (IsGoingOn())
        {
            try
            {
                venue.Open();
                venue.Start(_origin ??= WallClock.MachineTime - run.Epoch.StartTime);
                Follow();
            }
            catch (DisruptionException)
            {
                if (IsGoingOn())
                    run.BeginAgain(Now);
            }
            finally
            {
                run.EndedAt = Now;
                venue.Close();
            }
        }
    }

    private bool IsGoingOn()
    {
        if (cancellationToken.IsCancellationRequested)
            run.Monitor.End(RunStatus.Interrupted);
        return run.Monitor.Status is null;
    }

    /// <summary>Returns when the run is over, or has moved on to another design.</summary>
    private void Follow()
    {
        // Only faults can stall a run.
        var nextProbe = run.Faults is null ? double.PositiveInfinity : Now + _probeInterval;
        Traffic? last = null;
        while (IsGoingOn())
        {
            if (Now >= nextProbe)
            {
                nextProbe = double.PositiveInfinity;
                venue.Probe(reportWaits: false);
            }

            var iterations = run.Monitor.Tally.Iterations;
            if (Hear() is Traffic traffic)
            {
                if (traffic.Outstanding == 0 && traffic == last)
                    run.Monitor.End(RunStatus.Stalled);
                (last, nextProbe) = (traffic, Now + _probeInterval);
            }

            if (run.Monitor.Tally.Iterations != iterations)
                run.Report(progress);
            if (run.WantsRedesign && run.TryRedesign(() => Now))
                return;
        }

        if (run.Monitor.Status != RunStatus.Stalled)
            return;
        if (run.Faults is not null && double.IsInfinity(nextProbe))
            HearUntilProbed();
        venue.Probe(reportWaits: true);
        HearUntilProbed();
    }

    private SiteEvent? Hear()
    {
        var next = venue.Next(Patience);
        next?.TellTo(run.Monitor);
        return next;
    }

    private void HearUntilProbed()
    {
        while (!cancellationToken.IsCancellationRequested && Hear() is not Traffic)
            continue;
    }
}
