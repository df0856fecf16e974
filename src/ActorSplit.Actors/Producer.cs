using Akka.Actor;

namespace ActorSplit.Actors;

/// <summary>
/// Props from a delegate. <c>Props.Create</c> takes an expression tree apart for each actor, which a short run notices.
/// </summary>
internal static class Producer
{
    public static Props Of<TActor>(Func<TActor> create)
        where TActor : ActorBase => Props.CreateBy(new FromDelegate<TActor>(create)).WithDeploy(Deploy.Local);

    private sealed class FromDelegate<TActor>(Func<TActor> create) : IIndirectActorProducer
        where TActor : ActorBase
    {
        public Type ActorType => typeof(TActor);

        public ActorBase Produce() => create();

        public void Release(ActorBase actor)
        {
            // The actors hold nothing to dispose of.
        }
    }
}
