namespace ActorSplit.Hosting;

/// <summary>The key, in Akka.Hosting's <c>ActorRegistry</c>, of the actor that answers <see cref="RequestDesign"/>.</summary>
public sealed class DesignActorKey
{
    private DesignActorKey()
    {
    }
}
