using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Options;

namespace ActorSplit.Hosting;

/// <summary>Finds every wrong setting at once.</summary>
internal sealed class OptionsRules(IHostEnvironment environment) : IValidateOptions<ActorSplitOptions>
{
    public ValidateOptionsResult Validate(string? name, ActorSplitOptions options) =>
        ProblemsOf(options).Concat(ProblemsOf(options.Limits)).Select(problem => problem.ToString()).ToList() is [_, ..] problems
            ? ValidateOptionsResult.Fail(problems)
            : ValidateOptionsResult.Success;

    private static ImmutableArray<InputProblem> ProblemsOf(Limits limits)
    {
        try
        {
            limits.Validate();
            return [];
        }
        catch (InputException refusal)
        {
            return refusal.Problems;
        }
    }

    private static InputProblem Problem(string setting, string cause, string cure) =>
        new($"{ActorSplitOptions.Section}:{setting}", cause, cure);

    private IEnumerable<InputProblem> ProblemsOf(ActorSplitOptions options)
    {
        if (options.MaxConcurrentRuns < 1)
            yield return Problem(nameof(options.MaxConcurrentRuns), "no run could ever start", "Set it to 1 or more");
        if (options.QueueCapacity < 0)
            yield return Problem(nameof(options.QueueCapacity), "it is negative", "Set it to 0 or more");
        if (options.DesignCacheSize < 0)
            yield return Problem(nameof(options.DesignCacheSize), "it is negative", "Set it to 0 or more");
        if (options.ShutdownTimeout < TimeSpan.Zero || options.ShutdownTimeout >= TimeSpan.FromDays(1))
            yield return Problem(nameof(options.ShutdownTimeout), "it is negative, or a day or more", "Write it as \"00:00:05\"");
        if (options.DataFolder is { } folder && (string.IsNullOrWhiteSpace(folder) || !Directory.Exists(PathOf(folder))))
            yield return Problem(nameof(options.DataFolder), $"'{folder}' is not a folder", "Create it, or leave this out");
        if (options.StartupScenarios.Count - (long)options.MaxConcurrentRuns > Math.Max(0, options.QueueCapacity))
            yield return Problem(nameof(options.StartupScenarios), "they do not fit in the queue", "Raise QueueCapacity");
    }

    private string PathOf(string name) => Path.Combine(environment.ContentRootPath, name);
}
