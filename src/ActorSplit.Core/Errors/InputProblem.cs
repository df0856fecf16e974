namespace ActorSplit;

/// <summary>One thing wrong with a user's input.</summary>
/// <param name="Place">
/// The field, as a scenario file spells it (<c>resolvents[2].compute</c>, counted from 1), or a row and column.
/// </param>
/// <param name="Cause">What is wrong there, without a closing full stop.</param>
/// <param name="Cure">What to do about it, as a sentence without a closing full stop.</param>
public sealed record InputProblem(string Place, string Cause, string Cure)
{
    /// <summary>The file that holds <see cref="Place"/>, with the line where it is known.</summary>
    public string? File { get; init; }

    /// <summary>The same problem, seen from the field that contains its place.</summary>
    public InputProblem Within(string parent) => this with { Place = Place.Length == 0 ? parent : $"{parent}.{Place}" };

    /// <summary>The file, place, cause and cure on one line.</summary>
    public override string ToString() =>
        string.Join(": ", new[] { File, Place, $"{Cause}. {Cure}." }.Where(part => !string.IsNullOrEmpty(part)));
}
