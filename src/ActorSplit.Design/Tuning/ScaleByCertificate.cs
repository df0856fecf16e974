namespace ActorSplit.Design;

/// <summary>With classes but no operators to try, the best scale is the one with the least certified contraction.</summary>
internal static class ScaleByCertificate
{
    /// <summary>Differences below the solver's accuracy must not steer the search.</summary>
    private const int Digits = 7;

    public static (double Scale, string? Warning) Choose(CertifiedRates rates, double? step)
    {
        if (rates.MayContract)
        {
            var tauAt = ScaleGrid.Remembering(scale => Math.Round(Math.Min(1, rates.At(step, scale)?.Tau ?? 1), Digits));
            var guess = ScaleGrid.Guess(rates.Classes);

            // A long step, or the norm of v, may contract only in a window of scales that the guess misses.
            var start = new[] { 0, 1, -1, 2, -2 }.Select(half => guess + (half * ScaleGrid.Decade / 2))
                .FirstOrDefault(point => tauAt(point) < 1, guess);
            var finestStride = rates.Classes.Length <= 64 ? 1 : ScaleGrid.Decade / 8;
            if (tauAt(start) < 1)
                return (ScaleGrid.ScaleAt(ScaleGrid.Descend(tauAt, start, ScaleGrid.Decade / 2, finestStride)), null);
        }

        return (1, "There is no certificate to choose the scale by and there are no operators to try, so the scale 1 is used.");
    }
}
