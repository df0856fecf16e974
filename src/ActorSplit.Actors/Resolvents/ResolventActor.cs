using Akka.Actor;

namespace ActorSplit.Actors;

/// <summary>
/// One resolvent, on any clock. It waits for the x_j that its row of L names, evaluates, spends its compute time, sends x_i,
/// waits for the x_j that its row of W names, updates its own v_i, and goes on without waiting for anyone else.
/// </summary>
/// <remarks>
/// This part is the clean protocol; ResolventActor.Faults.cs adds what happens when things go wrong. Only the constructor may use
/// <c>Context</c> or <c>Self</c>: see <see cref="VirtualDispatcher"/>.
/// </remarks>
internal sealed partial class ResolventActor : ActorBase
{
    private readonly Site _site;
    private readonly RunPlan _plan;
    private readonly IClock _clock;
    private readonly int _self;
    private readonly IActorRef[] _timer;
    private readonly Inbox _inbox;
    private readonly Evaluator? _evaluator;
    private readonly KeyedRandom _random = new();
    private readonly Stack<Output>? _spareOutputs;

    // A timer is known by reference, so those that an earlier life set are ignored.
    private readonly Signal _evaluated = new("evaluated");

    private Links? _links;
    private Phase _phase;
    private Output? _output;
    private double _start;
    private double _end;
    private int? _waitedFor;
    private int? _wokenBy;

    public ResolventActor(Site site, int self)
    {
        (_site, _plan, _clock, _self, _timer) = (site, site.Plan, site.Clock, self, [Self]);
        var disk = site.Disks[self];
        _inbox = new Inbox(site.Epoch.Wirings[self], disk.Iteration, _plan, _clock);
        _evaluator = disk.State is { } state ? site.EvaluatorFor(self, state) : null;
        _spareOutputs = site.ReusesOutputs ? new Stack<Output>() : null;
        _stale = _plan.Recovery.Policy == RecoveryPolicy.Stale ? new StaleInputs(site, self, _inbox) : null;
        _isExposed = site.Faults is not null || _stale is not null;
    }

    private enum Phase
    {
        NotStarted,
        WaitingForL,
        Computing,
        WaitingForW,
        SavingCheckpoint,
        Down,
        Finished,
    }

    /// <summary>Starts a resolvent, once its site knows all its peers.</summary>
    public static Signal Start { get; } = new("start");

    /// <summary>Makes a resolvent tell the observer what it waits for.</summary>
    public static Signal ReportWaits { get; } = new("report waits");

    private Links Links => _links ??= new Links(_site, _self, _random);

    /// <summary>Null in a timing run, and while a resumed run replays the times before its checkpoint.</summary>
    private Evaluator? Arithmetic => _evaluator is not null && _inbox.Iteration >= _plan.FirstComputed ? _evaluator : null;

    protected override bool Receive(object message)
    {
        if (_isExposed)
            ReceiveUnderFaults(message);
        else if (message is Output output)
            Accept(output);
        else
            Handle(message);
        return true;
    }

    private void Handle(object message)
    {
        if (message == _evaluated)
            SendOutput();
        else if (message == Start && _phase == Phase.NotStarted)
            Enter(Phase.WaitingForL);
        else if (message == ReportWaits)
            TellWaits();
    }

    private void Accept(Output output)
    {
        var sender = output.Sender;
        if (!_inbox.Accept(output) || !IsReady())
            return;
        _wokenBy = sender;
        Proceed();
        _wokenBy = null;
    }

    private bool IsReady() => _phase == Phase.WaitingForL ? _inbox.CanEvaluate : _phase == Phase.WaitingForW && _inbox.CanUpdate;

    private void Enter(Phase waiting)
    {
        (_phase, _waitingSince) = (waiting, _clock.Now);
        if (IsReady())
            Proceed();
        else if (_stale is not null)
            StartPatience();
    }

    private void Proceed()
    {
        if (_phase == Phase.WaitingForL)
            Evaluate();
        else
            Update();
    }

    private void Evaluate()
    {
        var iteration = _inbox.Iteration;
        (_phase, _start, _waitedFor) = (Phase.Computing, _clock.Now, _wokenBy);
        if (_spareOutputs?.TryPop(out _output) != true)
        {
            _output = new Output
            {
                Sender = _self,
                X = _evaluator is null ? null : new double[_plan.VectorLength],
                Pool = _spareOutputs,
            };
        }

        Arithmetic?.Begin(iteration, _inbox.Current.Vectors, _output!.X!, _plan.Observes(iteration));

        var work = _plan.ComputeTimeOf(_self, iteration, _random);
        _clock.Schedule(_site.Faults is null ? _start + work : EndUnderFaults(work), _timer, _evaluated);
    }

    private void SendOutput()
    {
        if (Arithmetic?.End() is { } mishap)
        {
            _phase = Phase.Finished;
            _site.Observer.Failed(_self, mishap);
            return;
        }

        var output = _output!;
        output.Iteration = _inbox.Iteration;
        output.SentAt = output.ProducedAt = _end = _clock.Now;
        output.Lend(_site.Epoch.Wirings[_self].Receivers.Length + 1);
        if (Retransmitter is { } retransmitter)
            retransmitter.Broadcast(new KeptOutput(output.Iteration, output.X, _end));
        else
            Links.Broadcast(output);
        Enter(Phase.WaitingForW);
    }

    private void Update()
    {
        var (iteration, round) = (_inbox.Iteration, _inbox.Current);
        Snapshot? snapshot = null;
        if (Arithmetic is { } evaluator)
        {
            var isObserved = _plan.Observes(iteration);
            evaluator.Update(iteration, round, _output!, atOnce: isObserved);
            snapshot = isObserved ? Snapshot.Of(evaluator.Local, _output!.X!, _plan) : null;
        }

        var evaluation = new Evaluation(iteration, _self, new Duration(_start), new Duration(_end), _waitedFor);
        _site.Observer.Closed(
            new IterationReport(_site.Epoch.Number, evaluation, _clock.Now, _substitutions, snapshot, round.Delays?.ToArray()));
        _substitutions = 0;
        _output!.Release();
        _inbox.MoveOn();

        if (_inbox.Iteration == _plan.Stop.Iterations)
            _phase = Phase.Finished;
        else if (_site.Faults?.HasCrashes == true && _inbox.Iteration % _plan.Recovery.CheckpointEvery == 0)
            BeginCheckpoint();
        else
            Enter(Phase.WaitingForL);
    }
}
