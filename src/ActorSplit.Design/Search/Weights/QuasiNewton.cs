using System.Runtime.CompilerServices;
using ActorSplit.Sdp.Dense;

namespace ActorSplit.Design.Search;

/// <summary>A smooth function that is infinite outside its domain.</summary>
internal interface ISmoothFunction
{
    double ValueAt(double[] point);

    /// <summary>The gradient at the point of the last, finite, value.</summary>
    void Gradient(double[] point, double[] gradient);
}

/// <summary>Limited-memory BFGS. MathNet's throws where a line search leaves the domain, as these do all the time.</summary>
internal static class QuasiNewton
{
    private const int Memory = 16;
    private const int Backtracks = 20;

    /// <summary>Improves a point of the domain in place, for so many steps, or until progress ends or it is cancelled.</summary>
    [MethodImpl(Kernel.Hot)]
    public static void Minimise(ISmoothFunction function, double[] point, int steps, CancellationToken cancellation)
    {
        var size = point.Length;
        double[] gradient = new double[size], direction = new double[size], trial = new double[size];
        var history = new List<(double[] Move, double[] Change, double Curvature)>();
        var value = function.ValueAt(point);
        function.Gradient(point, gradient);
        for (var step = 0; step < steps && !cancellation.IsCancellationRequested; step++)
        {
            SetDirection(direction, gradient, history);
            var slope = Vectors.Dot(direction, gradient);
            double length = 1, next = double.PositiveInfinity;
            for (var tries = 0; slope < -1e-10 && tries < Backtracks; tries++, length *= 0.35)
            {
                point.CopyTo(trial, 0);
                Vectors.Add(trial, length, direction);
                if ((next = function.ValueAt(trial)) <= value + 1e-4 * length * slope)
                    break;
            }

            if (!(next < value))
                return;

            var (move, change, _) = history.Count == Memory ? history[0] : (new double[size], new double[size], 0);
            if (history.Count == Memory)
                history.RemoveAt(0);
            Vectors.Scale(move, length, direction);
            Vectors.Scale(change, -1, gradient);
            trial.CopyTo(point, 0);
            value = next;
            function.Gradient(point, gradient);
            Vectors.Add(change, 1, gradient);
            if (Vectors.Dot(move, change) is > 1e-18 and var curvature)
                history.Add((move, change, curvature));
        }
    }

    [MethodImpl(Kernel.Hot)]
    private static void SetDirection(
        double[] direction, double[] gradient, List<(double[] Move, double[] Change, double Curvature)> history)
    {
        Span<double> shares = stackalloc double[Memory];
        Vectors.Scale(direction, -1, gradient);
        for (var k = history.Count - 1; k >= 0; k--)
        {
            shares[k] = Vectors.Dot(history[k].Move, direction) / history[k].Curvature;
            Vectors.Add(direction, -shares[k], history[k].Change);
        }

        var scale = history is [.., var last]
            ? last.Curvature / Vectors.Dot(last.Change, last.Change)
            : 0.2 / Math.Max(Vectors.Norm(gradient), 1e-6);
        Vectors.Scale(direction, scale, direction);
        for (var k = 0; k < history.Count; k++)
            Vectors.Add(direction, shares[k] - Vectors.Dot(history[k].Change, direction) / history[k].Curvature, history[k].Move);
    }
}
