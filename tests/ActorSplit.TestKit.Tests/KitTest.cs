using Xunit.Sdk;

namespace ActorSplit.TestKit.Tests;

public abstract class KitTest() : SplittingTestKit("akka.loglevel = OFF, akka.test.testkit.startup-timeout = 60s")
{
    protected static Duration Ms(double milliseconds) => new(milliseconds);

    /// <summary>
    /// Resolvents 0 and 1 compute in [0, 1), 2 and 3 in [2, 3), and the period is 4. The solution is (1.5, -3).
    /// </summary>
    protected static Scenario Quadratics { get; } = new()
    {
        Resolvents = [.. Enumerable.Range(0, 4)
            .Select(index => new Resolvent { Operator = Operators.Quadratic(1, [index, -2.0 * index]) })],
        Design = NamedSpec.TwoBlock,
        Seed = 42,
    };

    protected static string MessageOf(Action failing) => Assert.Throws<XunitException>(failing).Message;
}
