using ActorSplit;
using ActorSplit.Actors;
using ActorSplit.Scenarios;

// Runs a scenario file, as a user of the packages would. It is built by check-packages.
await using var simulator = new Simulator();
try
{
    Console.WriteLine((await simulator.RunAsync(ScenarioFile.Load(args[0]))).Summary);
}
catch (InputException refusal)
{
    Console.WriteLine(refusal.Message);
}
