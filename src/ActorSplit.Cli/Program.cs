using System.Globalization;
using ActorSplit.Cli;

CultureInfo.DefaultThreadCurrentCulture = CultureInfo.DefaultThreadCurrentUICulture = CultureInfo.InvariantCulture;
using var interruption = new Interruption();
var terminal = Terminal.TakeOverConsole();

// The host is not disposed: everything has been written by then, and an orderly stop of Akka would only delay the exit.
var host = new CliHost(Environment.CurrentDirectory);
if (args is not ["worker", ..])
    host.WarmUp();
return Application.RunAsync(args, host, terminal, interruption.Token).GetAwaiter().GetResult();
