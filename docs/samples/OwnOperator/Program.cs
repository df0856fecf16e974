using ActorSplit;
using ActorSplit.Actors;
using OwnOperator;

// Each entry minimises (x - a)^2 / 2 + (x - b)^2 / 2 - 4 log x, so the solution is (2, 1).
var scenario = new ScenarioBuilder()
    .AddResolvent("oslo", TimeSpan.FromMilliseconds(16), Operators.Quadratic(center: [3, -2]))
    .AddResolvent("lima", TimeSpan.FromMilliseconds(12), Operators.Quadratic(center: [-1, 0]))
    .AddResolvent("pune", TimeSpan.FromMilliseconds(1), new LogBarrier(weight: 4))
    .ConnectAll(TimeSpan.FromMilliseconds(20))
    .Build(new SdpSpec());

await using var simulator = new Simulator();
var result = await simulator.RunAsync(scenario);
Console.WriteLine(result.Summary);
Console.WriteLine($"x = ({result.Solution[0]:F4}, {result.Solution[1]:F4})");

return result.Succeeded ? 0 : 1;
