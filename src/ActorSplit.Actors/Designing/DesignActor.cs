using ActorSplit.Design;
using ActorSplit.Design.Search;
using Akka.Actor;
using Akka.Event;

namespace ActorSplit.Actors;

/// <summary>
/// Makes designs, each on a thread of its own so that it keeps answering. Equal requests share one solve and its result.
/// </summary>
internal sealed class DesignActor(int cacheSize) : UntypedActor
{
    private readonly DesignCache _cache = new(cacheSize);
    private readonly Dictionary<object, Job> _shared = [];
    private readonly HashSet<Job> _running = [];

    protected override void OnReceive(object message)
    {
        switch (message)
        {
            case RequestDesign request:
                Accept(request);
                break;
            case RequestRerouting request:
                Reroute(request);
                break;
            case Withdrawn(var job, var client):
                Withdraw(job, client);
                break;
            case Solved(var job, var result, var failure):
                Answer(job, result, failure);
                break;
            default:
                Unhandled(message);
                break;
        }
    }

    protected override void PostStop()
    {
        foreach (var job in _running.ToList())
        {
            job.Stop.Cancel();
            Answer(job, null, new OperationCanceledException("The design actor has stopped."));
        }
    }

    private static void Reroute(RequestRerouting request) => OffLoop.Start(
        () => Rerouting.Improve(request.Observed, request.Current, CancellationToken.None),
        (result, failure) => _ = failure is null ? request.Answer.TrySetResult(result) : request.Answer.TrySetException(failure));

    private void Accept(RequestDesign request)
    {
        object key;
        try
        {
            request.Scenario.Validate();
            key = Designer.KeyOf(request.Scenario);
        }
        catch (Exception failure)
        {
            Sender.Tell(new DesignFailed(request, failure));
            return;
        }

        if (_cache.Find(key) is { } known)
        {
            Sender.Tell(new DesignReady(request, known, FromCache: true));
            return;
        }

        var self = Self;
        if (!_shared.TryGetValue(key, out var job))
        {
            var started = job = _shared[key] = new Job(key, request);
            _running.Add(job);
            OffLoop.Start(
                () => Designer.Design(request.Scenario, request.Progress, started.Stop.Token),
                (result, failure) => self.Tell(new Solved(started, result, failure), ActorRefs.NoSender));
        }

        var client = new Client(request, Sender);
        job.Clients.Add(client);
        client.Registration = request.Cancellation.Register(() => self.Tell(new Withdrawn(job, client), ActorRefs.NoSender));
    }

    private void Withdraw(Job job, Client client)
    {
        if (job.Clients.Count > 1 && job.Clients.Remove(client))
        {
            client.ReplyTo.Tell(new DesignFailed(client.Request, new OperationCanceledException(client.Request.Cancellation)));
        }
        else if (job.Clients.Contains(client))
        {
            // The last client waits for the best so far, which is not the answer that a later request should get.
            _shared.Remove(job.Key);
            job.Stop.Cancel();
        }
    }

    private void Answer(Job job, DesignResult? result, Exception? failure)
    {
        _running.Remove(job);
        if (!job.Stop.IsCancellationRequested)
        {
            _shared.Remove(job.Key);
            if (result is not null)
                _cache.Add(job.Key, result);
        }

        foreach (var client in job.Clients)
        {
            client.Registration.Dispose();
            client.ReplyTo.Tell(result is null
                ? new DesignFailed(client.Request, failure!)
                : new DesignReady(client.Request, result, FromCache: !ReferenceEquals(client.Request, job.First)));
        }

        job.Clients.Clear();
    }

    private sealed class Client(RequestDesign request, IActorRef replyTo)
    {
        public RequestDesign Request => request;

        public IActorRef ReplyTo => replyTo;

        public CancellationTokenRegistration Registration { get; set; }
    }

    private sealed class Job(object key, RequestDesign first)
    {
        public object Key => key;

        public RequestDesign First => first;

        public List<Client> Clients { get; } = [];

        public CancellationTokenSource Stop { get; } = new();
    }

    private sealed record Withdrawn(Job Job, Client Client) : INoSerializationVerificationNeeded, IDeadLetterSuppression;

    private sealed record Solved(Job Job, DesignResult? Result, Exception? Failure)
        : INoSerializationVerificationNeeded, IDeadLetterSuppression;
}
