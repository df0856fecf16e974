using ActorSplit;
using ActorSplit.Hosting;
using ScenarioServer;

var builder = WebApplication.CreateBuilder(args);
builder.Services.AddActorSplit();

var app = builder.Build();
app.MapHealthChecks("/health");
app.MapPost("/runs", async (HttpRequest request, ActorSplitService service, CancellationToken callerLeft) =>
{
    using var body = new StreamReader(request.Body);
    try
    {
        var scenario = service.Parse(await body.ReadToEndAsync(callerLeft));
        var run = service.Submit(scenario, cancellationToken: callerLeft);
        return Results.ServerSentEvents(RunEvents.Of(run, callerLeft));
    }
    catch (InputException refusal)
    {
        return Results.Problem(refusal.Message, statusCode: StatusCodes.Status400BadRequest);
    }
    catch (QueueFullException refusal)
    {
        return Results.Problem(refusal.Message, statusCode: StatusCodes.Status429TooManyRequests);
    }
});
app.Run();
