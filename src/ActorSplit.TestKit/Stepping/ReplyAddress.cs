using Akka.Actor;

namespace ActorSplit.TestKit;

/// <summary>
/// The sender of what a probe receives. It has no mailbox, so a reply is on its link by the time that Tell returns.
/// </summary>
internal sealed class ReplyAddress(IActorRefProvider provider, Action<ResolventMessage> send) : MinimalActorRef
{
    public override ActorPath Path { get; } = provider.TempPath();

    public override IActorRefProvider Provider => provider;

    protected override void TellInternal(object message, IActorRef sender) =>
        send(message as ResolventMessage
            ?? throw new ArgumentException($"A probe answers with a {nameof(ResolventMessage)}.", nameof(message)));
}
