using CsCheck;

namespace ActorSplit.TestSupport;

/// <summary>Property tests that draw the same cases every time, and name the seed of one that fails.</summary>
public static class Seeded
{
    public static void ForAll(int cases, Action<Random> property)
    {
        foreach (var seed in Seeds(cases))
            Gen.Const(seed).Sample(drawn => property(new Random(drawn)), iter: 1, threads: 1);
    }

    public static async Task ForAllAsync(int cases, Func<Random, Task> property)
    {
        foreach (var seed in Seeds(cases))
            await Gen.Const(seed).SampleAsync(drawn => property(new Random(drawn)), iter: 1, threads: 1);
    }

    /// <summary>CsCheck's own seed fixes only a sample's first case, so the cases are drawn from one generator here.</summary>
    private static IEnumerable<int> Seeds(int count)
    {
        var generator = new PCG(stream: 1, seed: 2407_16159);
        return Enumerable.Range(0, count).Select(_ => Gen.Int.Uniform.Generate(generator, null, out var _));
    }
}
