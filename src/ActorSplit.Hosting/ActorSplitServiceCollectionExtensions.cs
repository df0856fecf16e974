using ActorSplit.Hosting;
using Akka.Actor;
using Akka.Hosting;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;

namespace Microsoft.Extensions.DependencyInjection;

/// <summary>Adds ActorSplit to a host.</summary>
public static class ActorSplitServiceCollectionExtensions
{
    /// <summary>
    /// Adds <see cref="ActorSplitService"/>, its <see cref="Simulator"/> and its health check. They live in the application's
    /// actor system if it registers one, before or after this call, and otherwise in one of their own.
    /// A second call only configures.
    /// </summary>
    /// <param name="services">The host's services.</param>
    /// <param name="configure">Changes the options after they are bound from <see cref="ActorSplitOptions.Section"/>.</param>
    public static IServiceCollection AddActorSplit(this IServiceCollection services, Action<ActorSplitOptions>? configure = null)
    {
        if (services.All(service => service.ServiceType != typeof(ActorSplitService)))
            AddOnce(services);
        return configure is null ? services : services.Configure(configure);
    }

    private static void AddOnce(IServiceCollection services)
    {
        services.AddOptions<ActorSplitOptions>()
            .BindConfiguration(ActorSplitOptions.Section, binder => binder.ErrorOnUnknownConfiguration = true)
            .ValidateOnStart();
        services.AddSingleton<IValidateOptions<ActorSplitOptions>, OptionsRules>();
        services.AddLogging().AddMetrics().AddHealthChecks().AddCheck<ActorSplitHealthCheck>(ActorSplitTelemetry.HealthCheckName);
        services.AddSingleton(CreateSimulator).AddSingleton<RunTelemetry>().AddSingleton<RunQueue>();
        services.AddSingleton(provider => new ActorSplitService(
            provider.GetRequiredService<RunQueue>(),
            OptionsOf(provider),
            provider.GetRequiredService<IHostEnvironment>().ContentRootPath));
        services.AddHostedService<ActorSplitLifetime>();

        // What Akka.Hosting would register. A registry belongs to its system, so both ways lead to the same one.
        services.TryAddSingleton(provider => ActorRegistry.For(provider.GetRequiredService<Simulator>().System));
        services.TryAddSingleton<IActorRegistry>(provider => provider.GetRequiredService<ActorRegistry>());
        services.TryAddSingleton<IReadOnlyActorRegistry>(provider => provider.GetRequiredService<ActorRegistry>());
        services.TryAddSingleton(typeof(IRequiredActor<>), typeof(RequiredActor<>));
    }

    private static Simulator CreateSimulator(IServiceProvider provider)
    {
        var options = new SimulatorOptions
        {
            DesignCacheSize = OptionsOf(provider).DesignCacheSize,
            LoggerFactory = provider.GetRequiredService<ILoggerFactory>(),
        };
        var system = provider.GetService<ActorSystem>();
        var simulator = system is null ? new Simulator(options) : new Simulator(system, options);
        ActorRegistry.For(simulator.System).Register<DesignActorKey>(simulator.DesignActor);
        return simulator;
    }

    private static ActorSplitOptions OptionsOf(IServiceProvider provider) =>
        provider.GetRequiredService<IOptions<ActorSplitOptions>>().Value;
}
