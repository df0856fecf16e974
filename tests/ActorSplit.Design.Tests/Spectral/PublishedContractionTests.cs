using System.Globalization;

namespace ActorSplit.Design.Tests.Spectral;

public class PublishedContractionTests
{
    /// <summary>Every fifth row, or all of them when ACTORSPLIT_ALL_ROWS is 1.</summary>
    [SharedFact]
    public void The_authors_contraction_factors_are_met()
    {
        var stride = Environment.GetEnvironmentVariable("ACTORSPLIT_ALL_ROWS") == "1" ? 1 : 5;
        var rows = File.ReadAllLines(Repository.SharedPathOf("reference/published-contraction.csv"))[1..];

        Assert.Equal(161, rows.Length);
        Assert.All(rows.Where((_, index) => index % stride == 0), row =>
        {
            var cells = row.Split(',');
            var size = (int)Number(1);
            DesignSpec spec = cells[2] switch
            {
                "full" => NamedSpec.Full,
                "malitskyTam" => NamedSpec.MalitskyTam,
                _ => new SdpSpec { Objective = Enum.Parse<SpectralObjective>(cells[2], true), Blocks = (int)Number(3) },
            };
            var classes = Enumerable.Repeat(new OperatorClass(1, 2), size).ToArray();
            if (Number(0) == 2)
                classes[^1] = OperatorClass.Unrestricted;

            Assert.Equal(Number(4), Certifier.Certify(Networks.Design(size, spec).Design, classes).Tau, 0.001);

            double Number(int column) => double.Parse(cells[column], CultureInfo.InvariantCulture);
        });
    }
}
