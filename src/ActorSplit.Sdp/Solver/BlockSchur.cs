using System.Buffers;
using System.Runtime.CompilerServices;
using ActorSplit.Sdp.Dense;
using ActorSplit.Sdp.Model;

namespace ActorSplit.Sdp.Solver;

/// <summary>
/// One block's share of the Schur complement, M_ij = trace(A_i X A_j S^-1). Two terms meet in products of entries of
/// V X V' and V S^-1 V', so a pair of rank-one matrices costs one multiplication. A variable with so many terms that
/// this would be slower is "heavy", and has its matrix multiplied out instead.
/// </summary>
internal sealed class BlockSchur
{
    private const int TermsPerPart = 64;

    /// <summary>
    /// A heavy diagonal entry this small beside its factors is all cancellation, and may even come out negative.
    /// </summary>
    private const double RoundingFloor = 1e-16;

    private readonly BlockMap _map;
    private readonly List<Range> _heavy = [];
    private readonly Term[] _light;
    private readonly List<int> _partStarts = [];
    private readonly bool _allRankOne = true;
    private readonly Gram _ofMultiplier, _ofInverse;

    public BlockSchur(BlockMap map)
    {
        _map = map;
        _light = SplitOffHeavyVariables();
        for (var k = 0; k < _light.Length; k++)
        {
            _allRankOne &= _light[k].U == _light[k].V;
            if (k == 0 || (k - _partStarts[^1] >= TermsPerPart && _light[k].Variable != _light[k - 1].Variable))
                _partStarts.Add(k);
        }

        _partStarts.Add(_light.Length);
        (_ofMultiplier, _ofInverse) = (new Gram(map), new Gram(map));
    }

    /// <summary>
    /// Adds to the upper triangle of the Schur complement, overwriting two scratch matrices of the block's size.
    /// </summary>
    public void AddTo(DenseMatrix schur, DenseMatrix multiplier, DenseMatrix inverse, DenseMatrix scratch, DenseMatrix product)
    {
        if (_light.Length > 0)
        {
            _ofMultiplier.Update(multiplier);
            _ofInverse.Update(inverse);
            Kernel.ForEachPart(
                _partStarts.Count - 1, 16.0 * _light.Length * _light.Length, (Self: this, schur),
                static (state, part) => state.Self.AddLightRows(state.schur, part));
        }

        if (_heavy.Count > 0)
            AddHeavyColumns(schur, multiplier, inverse, scratch, product);
    }

    private void AddHeavyColumns(
        DenseMatrix schur, DenseMatrix multiplier, DenseMatrix inverse, DenseMatrix scratch, DenseMatrix product)
    {
        var column = new double[schur.Rows];
        var noisePerSquare = RoundingFloor * Math.Sqrt(multiplier.Dot(multiplier) * inverse.Dot(inverse)) / _map.Size;
        for (var h = 0; h < _heavy.Count; h++)
        {
            _map.Sum(product, _map.Terms.AsSpan(_heavy[h]), []);
            var noise = product.Dot(product) * noisePerSquare;
            Products.MultiplySparse(scratch, product, inverse);
            Products.Multiply(product, multiplier, scratch);
            Products.Symmetrize(product);
            Array.Clear(column);
            _map.AddAdjoint(column, product);
            for (var earlier = 0; earlier < h; earlier++)
                column[_map.Terms[_heavy[earlier].Start].Variable] = 0;

            var j = _map.Terms[_heavy[h].Start].Variable;
            column[j] = Math.Max(column[j], noise);
            for (var i = 0; i < column.Length; i++)
                schur[Math.Min(i, j), Math.Max(i, j)] += column[i];
        }
    }

    [MethodImpl(Kernel.Hot)]
    private void AddLightRows(DenseMatrix schur, int part)
    {
        var count = _map.Vectors.Count;
        var buffer = ArrayPool<double>.Shared.Rent(4 * count);
        for (int k = _partStarts[part], first = k; k < _partStarts[part + 1]; k++)
        {
            var term = _light[k];
            first = term.Variable == _light[first].Variable ? first : k;
            var later = _light.AsSpan(first);
            var row = schur.Row(term.Variable);
            var pu = _ofMultiplier.Row(term.U, buffer.AsSpan(0, count));
            var qu = _ofInverse.Row(term.U, buffer.AsSpan(count, count));
            if (_allRankOne)
            {
                foreach (ref readonly var other in later)
                    row[other.Variable] += term.Weight * other.Weight * pu[other.U] * qu[other.U];
                continue;
            }

            var pv = term.U == term.V ? pu : _ofMultiplier.Row(term.V, buffer.AsSpan(2 * count, count));
            var qv = term.U == term.V ? qu : _ofInverse.Row(term.V, buffer.AsSpan(3 * count, count));
            var weight = 0.25 * term.Weight;
            foreach (ref readonly var other in later)
            {
                int u = other.U, v = other.V;
                row[other.Variable] += weight * other.Weight * (pu[u] * qv[v] + pu[v] * qv[u] + (pv[u] * qu[v] + pv[v] * qu[u]));
            }
        }

        ArrayPool<double>.Shared.Return(buffer);
    }

    private Term[] SplitOffHeavyVariables()
    {
        var terms = _map.Terms;
        double n = _map.Size, vectors = _map.Vectors.Count;

        // Rough costs, in units of one meeting of two terms.
        var heavyCost = n * n * n / 25 + 2 * n * n + n * vectors + 2.0 * terms.Length + 400;
        var costPerTerm = terms.Length / 2.0 + _map.Vectors.NonZeros / 8.0;
        var light = new List<Term>(terms.Length);
        for (int start = 0, end = 0; start < terms.Length; start = end)
        {
            while (end < terms.Length && terms[end].Variable == terms[start].Variable)
                end++;
            if ((end - start) * costPerTerm > heavyCost)
                _heavy.Add(start..end);
            else
                light.AddRange(terms.AsSpan(start..end));
        }

        return [.. light];
    }

    /// <summary>
    /// Rows of V G V' for a symmetric G: stored for dense vectors, and otherwise cheaper to form than to fetch.
    /// </summary>
    private sealed class Gram(BlockMap map)
    {
        private readonly VectorSet _vectors = map.Vectors;
        private readonly DenseMatrix _left = new(map.Vectors.Count, map.Size);
        private readonly DenseMatrix _right = new(map.Size, map.Vectors.Count);
        private readonly DenseMatrix _stored = new(map.Vectors.DenseCount, map.Vectors.Count);

        public void Update(DenseMatrix symmetric)
        {
            _vectors.Multiply(_left, symmetric);
            Products.Transpose(_right, _left);
            _vectors.Multiply(_stored, _right);
        }

        [MethodImpl(Kernel.Inline)]
        public ReadOnlySpan<double> Row(int vector, Span<double> buffer)
        {
            if (vector < _stored.Rows)
                return _stored.Row(vector);
            _vectors.MultiplyRow(buffer, vector, _right);
            return buffer;
        }
    }
}
