namespace ActorSplit.Actors;

/// <summary>
/// A resolvent's crashes, pauses, checkpoints and patience. A clean run never comes here, so it pays nothing for them.
/// </summary>
internal sealed partial class ResolventActor
{
    /// <summary>Only makes the actor look at the time: a crash may be due, or a pause over.</summary>
    private static readonly Signal Alarm = new("alarm");

    private readonly bool _isExposed;
    private readonly StaleInputs? _stale;
    private readonly Signal _goOn = new("go on");
    private Queue<object>? _heldByPause;
    private Retransmitter? _retransmitter;
    private Signal? _patience;
    private double _waitingSince;
    private double _crashAlarm = double.NaN;
    private int _substitutions;

    private Retransmitter? Retransmitter => _site.Faults?.CanLose == true && _plan.Recovery.Policy == RecoveryPolicy.Retransmit
        ? _retransmitter ??= new Retransmitter(_site, _self, Links, _timer, _site.Disks[_self].Outputs)
        : null;

    protected override void PostRestart(Exception reason)
    {
        _site.Disks[_self].Life++;
        StayDown();
    }

    private void ReceiveUnderFaults(object message)
    {
        if (_site.Faults is { } faults && message != ReportWaits)
        {
            // Asked before every message, so a crash wins any tie and meets the actor in any phase.
            var now = _clock.Now;
            if (faults.TryCrash(_self, now, _site.Disks[_self].Iteration))
                throw new SimulatedCrashException();
            if (message == Start && _phase == Phase.NotStarted && faults.DownUntil(_self) > now)
                StayDown();
            SetCrashAlarm();

            if (_phase == Phase.Down)
            {
                ReceiveWhileDown(message, faults, now);
                return;
            }

            if (HoldIfPaused(message, faults.PausedUntil(_self, now), now))
                return;
        }

        Dispatch(message);
    }

    private void ReceiveWhileDown(object message, FaultInjector faults, double now)
    {
        if (message is Output lost)
            faults.CountLostToCrash(lost.Sender, _self);
        if (message != _goOn)
            return;

        if (faults.PausedUntil(_self, now) is var resumeAt && resumeAt > now)
        {
            _clock.Schedule(resumeAt, _timer, _goOn);
            return;
        }

        faults.BlameCrash(_self, _site.Epoch.Wirings[_self]);
        Retransmitter?.RejoinAt(_inbox.Iteration);
        Enter(Phase.WaitingForL);
    }

    private bool HoldIfPaused(object message, double resumeAt, double now)
    {
        if (resumeAt > now)
        {
            if (_heldByPause is not { Count: > 0 } || message == Alarm)
                _clock.Schedule(resumeAt, _timer, Alarm);
            (_heldByPause ??= []).Enqueue(message);
            return true;
        }

        while (_heldByPause?.TryDequeue(out var held) == true)
            Dispatch(held);
        return false;
    }

    private void Dispatch(object message)
    {
        if (message is PeerMessage fromPeer)
            Retransmitter?.Receive(fromPeer);

        if (message is Output output)
        {
            _stale?.Remember(output);
            Accept(output);
        }
        else if (message is Unacknowledged overdue)
        {
            Retransmitter?.TimeOut(overdue);
        }
        else if (message == _goOn)
        {
            FinishCheckpoint();
        }
        else if (message == _patience)
        {
            GoOnWithOldValues();
        }
        else
        {
            Handle(message);
        }
    }

    private double EndUnderFaults(double work)
    {
        var faults = _site.Faults!;
        faults.Trigger(_self, _inbox.Iteration, _start);
        SetCrashAlarm();

        // On the wall clock the operator may have taken longer than stated, and a slowdown stretches what it really took.
        return faults.EndOfWork(_self, _start, Math.Max(work, _clock.Now - _start));
    }

    private void SetCrashAlarm()
    {
        if (_site.Faults!.NextCrash(_self) is var due && due != _crashAlarm)
            _clock.Schedule(_crashAlarm = due, _timer, Alarm);
    }

    private void StayDown()
    {
        _phase = Phase.Down;
        _clock.Schedule(_site.Faults!.DownUntil(_self) + _plan.Recovery.RestoreCost.Milliseconds, _timer, _goOn);
        SetCrashAlarm();
    }

    private void BeginCheckpoint()
    {
        _phase = Phase.SavingCheckpoint;
        if (_plan.Recovery.CheckpointCost.Milliseconds is > 0 and var cost)
            _clock.Schedule(_site.Faults!.EndOfWork(_self, _clock.Now, cost), _timer, _goOn);
        else
            FinishCheckpoint();
    }

    private void FinishCheckpoint()
    {
        _site.Disks[_self].Save(_inbox.Iteration, _evaluator?.Local.CopyState(), Retransmitter?.Kept ?? []);
        Enter(Phase.WaitingForL);
    }

    private void StartPatience() =>
        _clock.Schedule(_clock.Now + _site.Epoch.Patience, _timer, _patience = new Signal("out of patience"));

    private void GoOnWithOldValues()
    {
        if (_phase is not (Phase.WaitingForL or Phase.WaitingForW))
            return;

        if (_stale!.Substitute(_phase == Phase.WaitingForL, _output?.X, _clock.Now - _waitingSince) is not { } count)
        {
            _site.Observer.Stuck(_inbox.Iteration);
            return;
        }

        _substitutions += count;
        Proceed();
    }

    private void TellWaits()
    {
        if (_phase is not (Phase.WaitingForL or Phase.WaitingForW))
            return;

        var inputs = _site.Epoch.Wirings[_self].Inputs;
        foreach (var slot in _inbox.Missing(_phase == Phase.WaitingForL))
            _site.Observer.Waiting(new Wait(_self, inputs[slot].Sender, _inbox.Iteration, new Duration(_waitingSince)));
    }
}
