using System.Runtime.CompilerServices;
using ActorSplit.Sdp.Dense;

namespace ActorSplit.Design.Search;

/// <summary>
/// The condition that the weights of Z at each resolvent add up to its diagonal, on vectors that hold one weight for each edge
/// and then the diagonal.
/// </summary>
internal sealed class DegreeBalance
{
    /// <summary>The equations of a bipartite graph are dependent.</summary>
    private const double Regularisation = 1e-9;

    private const int ScalingRounds = 25;

    private readonly (int Earlier, int Later)[] _edges;
    private readonly bool _isDiagonalFree;
    private readonly DenseMatrix _factor;
    private readonly double[] _excess;

    public DegreeBalance(int size, (int Earlier, int Later)[] edges, bool isDiagonalFree)
    {
        (_edges, _isDiagonalFree, _factor, _excess) = (edges, isDiagonalFree, new DenseMatrix(size, size), new double[size]);
        for (var i = 0; i < size; i++)
            _factor.Row(i).Fill(isDiagonalFree ? 1 : 0);
        foreach (var (i, j) in edges)
        {
            _factor[i, i]++;
            _factor[j, j]++;
            _factor[j, i] = ++_factor[i, j];
        }

        _factor.AddToDiagonal(Regularisation);
        Cholesky.TryFactor(_factor);
    }

    /// <summary>Sets weights that are about as even as the degrees allow. False if no weights add up to the diagonal.</summary>
    [MethodImpl(Kernel.Hot)]
    public bool TrySpread(Span<double> weights, double diagonal)
    {
        weights.Fill(1);
        weights[_edges.Length] = 0;
        for (var round = 0; round < ScalingRounds; round++)
        {
            Measure(weights);
            for (var i = 0; i < _excess.Length; i++)
                _excess[i] = Math.Sqrt(diagonal / _excess[i]);
            for (var edge = 0; edge < _edges.Length; edge++)
                weights[edge] *= _excess[_edges[edge].Earlier] * _excess[_edges[edge].Later];
        }

        weights[_edges.Length] = diagonal;
        Project(weights);
        Project(weights);
        Measure(weights);
        return Vectors.Norm(_excess) < 1e-9 * diagonal && weights[_edges.Length] > diagonal / 2;
    }

    /// <summary>Moves weights, or a gradient, to the nearest vector that meets the condition.</summary>
    public void Project(Span<double> weights) => Project(weights, weights[_edges.Length]);

    public void ProjectGradient(Span<double> gradient) => Project(gradient, _isDiagonalFree ? gradient[_edges.Length] : 0);

    [MethodImpl(Kernel.Hot)]
    private void Project(Span<double> weights, double diagonal)
    {
        weights[_edges.Length] = diagonal;
        Measure(weights);
        Cholesky.Solve(_factor, _excess);
        for (var edge = 0; edge < _edges.Length; edge++)
            weights[edge] -= _excess[_edges[edge].Earlier] + _excess[_edges[edge].Later];
        if (_isDiagonalFree)
            weights[_edges.Length] += _excess.Sum();
    }

    [MethodImpl(Kernel.Hot)]
    private void Measure(ReadOnlySpan<double> weights)
    {
        Array.Fill(_excess, -weights[_edges.Length]);
        for (var edge = 0; edge < _edges.Length; edge++)
        {
            _excess[_edges[edge].Earlier] += weights[edge];
            _excess[_edges[edge].Later] += weights[edge];
        }
    }
}
