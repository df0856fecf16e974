namespace ActorSplit.Actors;

/// <summary>What a site on the wall clock tells the thread that owns the run's monitor.</summary>
internal abstract record SiteEvent
{
    public virtual void TellTo(IRunObserver observer)
    {
    }
}

internal sealed record IterationClosed(IterationReport Report) : SiteEvent
{
    public override void TellTo(IRunObserver observer) => observer.Closed(Report);
}

internal sealed record EvaluationFailed(int Resolvent, Mishap Mishap) : SiteEvent
{
    public override void TellTo(IRunObserver observer) => observer.Failed(Resolvent, Mishap);
}

internal sealed record ActorsLost(string Cause) : SiteEvent
{
    public override void TellTo(IRunObserver observer) => observer.Lost(Cause);
}

internal sealed record IterationStuck(long Iteration) : SiteEvent
{
    public override void TellTo(IRunObserver observer) => observer.Stuck(Iteration);
}

internal sealed record WaitFound(Wait Wait) : SiteEvent
{
    public override void TellTo(IRunObserver observer) => observer.Waiting(Wait);
}

/// <summary>
/// The answer to a probe, counted once every resolvent has emptied its mailbox. If two in a row are equal and have nothing
/// outstanding, then no actor did anything in between, and none ever will.
/// </summary>
/// <param name="Messages">How many messages and timers there have been.</param>
/// <param name="Outstanding">How many of them have yet to reach a mailbox.</param>
internal sealed record Traffic(long Messages, long Outstanding) : SiteEvent
{
    public Traffic Plus(Traffic other) => new(Messages + other.Messages, Outstanding + other.Outstanding);
}
