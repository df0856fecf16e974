using Akka.Actor;

namespace ActorSplit.Cluster;

/// <summary>
/// A worker's life from when it listens until its coordinator is done or gone. It serves the first that invites it.
/// </summary>
internal sealed class Engagement : IAsyncDisposable
{
    private readonly TaskCompletionSource _ended = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly Dictionary<int, IOperator> _operators = [];
    private readonly Limits _limits;
    private readonly IProgress<ProgressReport>? _progress;
    private readonly Node _node;
    private Address? _coordinator;
    private WorkerSite? _site;

    public Engagement(NodeSettings settings, Limits limits, IProgress<ProgressReport>? progress)
    {
        (_limits, _progress) = (limits, progress);
        _node = new Node(settings, Receive);
    }

    public int Port => _node.Address.Port!.Value;

    public Task Ended => _ended.Task;

    public async ValueTask DisposeAsync()
    {
        _ended.TrySetResult();
        _site?.Dispose();
        await _node.DisposeAsync().ConfigureAwait(false);

        // A setup that was under way may have made another.
        _site?.Dispose();
    }

    private void Receive(Node node, Address from, object message)
    {
        if (Ended.IsCompleted)
            return;

        try
        {
            if (message is Invite invite)
                node.Send(from, Consider(from, invite));
            else if (_coordinator is not null && !HearAnyone(node, _coordinator, from, message) && from == _coordinator)
                Obey(node, from, message);
        }
        catch (Exception error) when (_coordinator is not null)
        {
            node.Send(_coordinator, new Refusal(error.Message.TrimEnd('.')));
        }
    }

    private object Consider(Address coordinator, Invite invite)
    {
        if (invite != Invite.Current)
        {
            return new Refusal(
                $"it has version {Invite.Current.Release} of ActorSplit, and the coordinator version {invite.Release}");
        }

        if (_coordinator is null)
            Say("a run has begun");
        return (_coordinator ??= coordinator) == coordinator ? Word.Accepted : Word.Busy;
    }

    /// <summary>Handles what may come from another worker, and returns whether this was such a message.</summary>
    private bool HearAnyone(Node node, Address coordinator, Address from, object message)
    {
        switch (message)
        {
            case Delivery delivery:
                _site?.Take(delivery);
                return true;
            case Echo { IsBack: false } echo:
                node.Send(from, echo with { IsBack = true });
                return true;
            case Echo echo:
                node.Send(coordinator, new LinkTime(from.ToString(), (WallClock.MachineTime - echo.SentAt) / 2));
                return true;
            case ContactLost or Garbled when from != coordinator && _site?.Needs(from) == true:
                node.Send(coordinator, new PeerLost(from.ToString()));
                return true;
            default:
                return false;
        }
    }

    private void Obey(Node node, Address coordinator, object order)
    {
        switch (order)
        {
            case TimeLink(var peer, var numbers):
                Limits.Require(numbers, _limits.Dimension, nameof(Limits.Dimension), "dimension", "dimensions");
                node.Send(Address.Parse(peer), new Echo(IsBack: false, Load: new double[numbers], SentAt: WallClock.MachineTime));
                break;
            case Word.Join:
                node.Membership.Join(coordinator);
                break;
            case Tick tick:
                node.Send(coordinator, tick with { Worker = WallClock.MachineTime });
                break;
            case Lodge(var resolvent, var lodged):
                _operators[resolvent] = lodged;
                break;
            case Setup setup:
                _site = new WorkerSite(node, coordinator, setup, _operators, _limits);
                node.Send(coordinator, Word.Ready);
                break;
            case Word.Close:
                node.Send(coordinator, _site?.Close() ?? new Farewell(null, []));
                _site = null;
                break;
            case Garbled(var cause):
                node.Send(coordinator, new Refusal(cause));
                break;
            case Word.Dismissed or ContactLost:
                Say(order is ContactLost ? "the coordinator is gone, so its run is dropped" : "the run is over");
                _ended.TrySetResult();
                break;
            default:
                _site?.Obey(order);
                break;
        }
    }

    private void Say(string news) => _progress?.Report(new ProgressReport("worker", news));
}
