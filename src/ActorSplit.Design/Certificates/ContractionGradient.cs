using ActorSplit.Sdp;
using ActorSplit.Sdp.Dense;

namespace ActorSplit.Design;

/// <summary>
/// A quick, unverified factor with its derivatives, for searches. By the envelope theorem they are those of the Lagrangian at
/// the solution, so they cost no further solve. Where the worst case is not unique, tau has a kink and this is a subgradient.
/// </summary>
/// <param name="Contraction">Tau, a little above the truth. Where no step contracts, it is about 1 at a step near 0.</param>
/// <param name="ByZWeight">The derivative by -Z_ij = -Z_ji for every pair, with Z's diagonal held fixed. Symmetric.</param>
/// <param name="ByWWeight">The derivative by -W_ij = -W_ji for every pair, with W 1 = 0 kept. Symmetric.</param>
internal sealed record ContractionGradient(Contraction Contraction, double[,] ByZWeight, double[,] ByWWeight)
{
    /// <summary>Solves at a step, or for the best when it is null. Returns null if the solver does not converge.</summary>
    public static ContractionGradient? Evaluate(
        SplittingDesign design,
        IReadOnlyList<OperatorClass> classes,
        double? step,
        ContractionForm form,
        double tolerance = 1e-5,
        CancellationToken cancellation = default)
    {
        var model = new IterationModel(design, classes, form);
        var solution = StepSolution.Solve(model, step, tolerance, cancellation);
        if (solution.Status is not (SdpStatus.Optimal or SdpStatus.NearOptimal))
            return null;

        var next = model.NextState(solution.Step);
        var xByGram = new DenseMatrix(design.Size, model.Size);
        Products.Multiply(xByGram, model.Outputs, solution.Gram);
        return new ContractionGradient(
            new Contraction(solution.Tau, solution.Step),
            ZDerivatives(model, solution, next, xByGram),
            WDerivatives(model, solution, next, xByGram));
    }

    /// <summary>
    /// L_ij adds x_j to the input of resolvent i, whose effect on the Lagrangian is traced back from the last resolvent.
    /// </summary>
    private static double[,] ZDerivatives(IterationModel model, StepSolution solution, DenseMatrix next, DenseMatrix xByGram)
    {
        var order = model.Design.Order;
        var (byOutput, byInput) = model.HalfGradients(solution.Multipliers);
        Products.Add(byOutput, -solution.Step, model.Basis.Update, next, ProductForm.TransposeLeft);

        var derivatives = new double[order.Length, order.Length];
        for (var position = order.Length - 1; position >= 0; position--)
        {
            var i = order[position];
            var resolvent = model.Resolvents[i];
            Vectors.Scale(byInput.Row(i), 1 - resolvent.Centre, byInput.Row(i));
            Vectors.Add(byInput.Row(i), resolvent.Gain * resolvent.Centre, byOutput.Row(i));
            foreach (var j in order.AsSpan(0, position))
            {
                Vectors.Add(byOutput.Row(j), model.L[i, j], byInput.Row(i));
                derivatives[i, j] = derivatives[j, i] = 2 * Vectors.Dot(byInput.Row(i), xByGram.Row(j));
            }
        }

        return derivatives;
    }

    /// <summary>
    /// For an edge's vector b, the derivative is -2 gamma (b.next v)(b.x) in v. In z, whose squared norm is v'W^+ v, it is
    /// gamma^2 (b.x)^2 - (1 - tau)(b.W^+ v)^2.
    /// </summary>
    private static double[,] WDerivatives(IterationModel model, StepSolution solution, DenseMatrix next, DenseMatrix xByGram)
    {
        var size = model.Design.Size;
        var (products, derivatives) = (new DenseMatrix(size, size), new double[size, size]);
        if (model.Form == ContractionForm.V)
        {
            var nextV = new DenseMatrix(size, model.Size);
            Products.Multiply(nextV, model.Basis.Input, next, ProductForm.TransposeLeft);
            Products.Add(products, -2 * solution.Step, nextV, xByGram, ProductForm.TransposeRight);
        }
        else
        {
            var scale = model.Basis.Scale;
            DenseMatrix potentials = Potentials(model), byGram = new(size, model.States);
            Products.Multiply(byGram, potentials, solution.Gram.Slice(0, 0, model.States, model.States));
            Products.Add(products, (solution.Tau - 1) / scale, potentials, byGram, ProductForm.TransposeRight);
            Products.Add(products, solution.Step * solution.Step * scale, model.Outputs, xByGram, ProductForm.TransposeRight);
        }

        for (var i = 0; i < size; i++)
        {
            for (var j = 0; j < i; j++)
                derivatives[i, j] = derivatives[j, i] = products[i, i] + products[j, j] - products[i, j] - products[j, i];
        }

        return derivatives;
    }

    /// <summary>The rows of a p with Input p = s, by back substitution. Up to a constant it is Scale x W^+ v.</summary>
    private static DenseMatrix Potentials(IterationModel model)
    {
        var (order, input) = (model.Design.Order, model.Basis.Input);
        var potentials = new DenseMatrix(order.Length, model.States);
        for (var k = model.States - 1; k >= 0; k--)
        {
            var row = potentials.Row(order[k]);
            row[k] = 1;
            foreach (var later in order.AsSpan()[(k + 1)..])
                Vectors.Add(row, -input[k, later], potentials.Row(later));
            Vectors.Scale(row, 1 / input[k, order[k]], row);
        }

        return potentials;
    }
}
