namespace ActorSplit.Design.Spectral;

/// <summary>The constant c of (13c), and the precision with which a Fiedler value is compared with it.</summary>
internal static class Connectivity
{
    /// <summary>A Fiedler value below this cannot be told from a solver's 0.</summary>
    public const double Least = 1e-7;

    /// <summary>The Fiedler value of a path with unit weights.</summary>
    public static double Default(int size) => 4 * Math.Pow(Math.Sin(Math.PI / (2 * size)), 2);

    /// <summary>How far a Fiedler value may fall short of c and still count as c.</summary>
    public static double Margin(double connectivity) => (4e-8 * connectivity) + 1e-11;

    public static bool Reaches(double fiedlerValue, double connectivity) => fiedlerValue >= connectivity - Margin(connectivity);
}
