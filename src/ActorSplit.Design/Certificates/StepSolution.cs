using ActorSplit.Sdp;
using ActorSplit.Sdp.Dense;

namespace ActorSplit.Design;

/// <summary>The solver's answer to Theorem 7 or 8 for a fixed W, not yet verified.</summary>
internal sealed record StepSolution(double Tau, double Step, Multipliers Multipliers, DenseMatrix Gram, SdpStatus Status)
{
    /// <summary>
    /// The squared state s grows by gamma^2 m.m - 2 gamma s.m, where m is a unit step's move. For a free step the paper takes
    /// a Schur complement, which adds a third block row. As m.m is never negative, a variable that is at least gamma^2 can
    /// stand for it instead, at the price of a 2 x 2 block.
    /// </summary>
    public static StepSolution Solve(IterationModel model, double? step, double tolerance, CancellationToken cancellation)
    {
        var natural = NaturalStep(model);
        var unit = step ?? natural;
        var growthUnit = Math.Pow(Math.Max(1, unit / natural / 2), 2);
        var program = new ContractionProgram(model, growthUnit);
        int linear = SdpProblem.Constant, square = SdpProblem.Constant;
        if (step is null)
        {
            (linear, square) = (program.Problem.AddVariable(), program.Problem.AddVariable());
            var parabola = program.Problem.AddBlock(2);
            parabola.AddEntry(SdpProblem.Constant, 0, 0, 1);
            parabola.AddEntry(linear, 0, 1, 1);
            parabola.AddEntry(square, 1, 1, 1);
        }

        for (var k = 0; k < model.States; k++)
        {
            var move = program.AddVector(model.Moves.Row(k));
            program.Block.AddTerm(linear, 2 * unit / growthUnit, program.Block.UnitVector(k), move);
            program.Block.AddTerm(square, -unit * unit / growthUnit, move, move);
        }

        var outcome = program.Solve(tolerance, cancellation);
        return new StepSolution(
            program.TauOf(outcome), step ?? unit * outcome.Variables[linear], program.MultipliersOf(outcome),
            program.GramOf(outcome), outcome.Status);
    }

    /// <summary>The step whose largest move is of unit size. Strong operators shrink x, and so call for long steps.</summary>
    private static double NaturalStep(IterationModel model)
    {
        var largest = 0.0;
        for (var k = 0; k < model.States; k++)
            largest = Math.Max(largest, Vectors.Norm(model.Moves.Row(k)));
        return 1 / largest;
    }
}
