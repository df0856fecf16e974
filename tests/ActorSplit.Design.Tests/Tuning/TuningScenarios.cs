namespace ActorSplit.Design.Tests;

internal static class TuningScenarios
{
    public static Scenario Solving(IEnumerable<IOperator> operators) =>
        new() { Resolvents = [.. operators.Select(one => new Resolvent { Operator = one })], Design = NamedSpec.Full };

    public static Scenario InClasses(params IEnumerable<OperatorClass> classes) =>
        new() { Resolvents = [.. classes.Select(known => new Resolvent { Class = known })], Design = NamedSpec.Full };

    public static Scenario InClass(OperatorClass known, int count) => InClasses(Enumerable.Repeat(known, count));
}
