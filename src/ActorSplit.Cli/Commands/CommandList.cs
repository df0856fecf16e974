namespace ActorSplit.Cli;

/// <summary>Every command, in the order in which the help lists them.</summary>
internal static class CommandList
{
    public static CliCommand[] Create() =>
    [
        new RunCommand(),
        new DesignCommand(),
        new AnalyzeCommand(),
        new CertifyCommand(),
        new CompareCommand(),
        new SweepCommand(),
        new ShrinkCommand(),
        new ReproduceCommand(),
        new CalibrateCommand(),
        new WorkerCommand(),
        new ValidateCommand(),
        new InitCommand(),
    ];
}
