using Akka.Actor;

namespace ActorSplit.TestKit;

/// <summary>One scheduled message for one actor.</summary>
internal sealed record Letter(double Due, IActorRef Target, object Message);
