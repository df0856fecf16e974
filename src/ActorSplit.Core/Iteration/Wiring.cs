namespace ActorSplit;

/// <summary>One x_j that a resolvent receives, and its entries in that resolvent's rows of L and W.</summary>
internal readonly record struct Input(int Sender, double L, double W);

/// <summary>Whom one resolvent hears from and sends to under a design.</summary>
/// <param name="Inputs">Ordered by sender. A position in it is called a slot.</param>
/// <param name="Receivers">In ascending order.</param>
internal sealed record Wiring(Input[] Inputs, int[] Receivers)
{
    public static Wiring[] Of(SplittingDesign design)
    {
        var inputs = new List<Input>[design.Size];
        var receivers = new List<int>[design.Size];
        for (var index = 0; index < design.Size; index++)
            (inputs[index], receivers[index]) = ([], []);

        // Edges are sorted, so both lists grow in ascending order.
        foreach (var edge in design.Edges)
        {
            var (earlier, later) = design.InOrder(edge);
            inputs[later].Add(new Input(earlier, -edge.Z, edge.W));
            receivers[earlier].Add(later);
            if (edge.W == 0)
                continue;
            inputs[earlier].Add(new Input(later, 0, edge.W));
            receivers[later].Add(earlier);
        }

        return [.. inputs.Zip(receivers, (heard, told) => new Wiring([.. heard], [.. told]))];
    }
}
