using static System.FormattableString;

namespace ActorSplit;

/// <summary>Collects the problems of a scenario, each under the path of the field that is being checked.</summary>
internal sealed class Checklist(int resolvents, List<InputProblem> problems, string path = "")
{
    public int Resolvents => resolvents;

    public Checklist At(string field) => new(resolvents, problems, PathOf(field));

    public void Add(string field, string cause, string cure) => problems.Add(new InputProblem(PathOf(field), cause, cure));

    /// <summary>Notes the problems that a check throws.</summary>
    public void Catch(Action check)
    {
        try
        {
            check();
        }
        catch (InputException exception)
        {
            problems.AddRange(exception.Within(path).Problems);
        }
    }

    public void Time(string field, Duration? time)
    {
        if (time is { IsValid: false } bad)
            Add(field, Invariant($"{bad.Milliseconds} ms is negative or not finite"), "Give a time of 0 or more");
    }

    public void Positive(string field, double? value)
    {
        if (value is { } number && !(number > 0 && double.IsFinite(number)))
            Add(field, Invariant($"{number} is not a positive, finite number"), "Give a number above 0");
    }

    public void AtLeast(string field, double? value, double least)
    {
        if (value is { } number && !(number >= least && double.IsFinite(number)))
            Add(field, Invariant($"{number} is below {least} or not finite"), Invariant($"Give {least} or more"));
    }

    public void Rate(string field, double rate)
    {
        if (rate is not (>= 0 and <= 1))
            Add(field, Invariant($"{rate} is outside [0, 1]"), "Give a share of the messages, such as 0.05 for 5%");
    }

    public void Resolvent(string field, int index)
    {
        if (index < 0 || index >= resolvents)
            Add(field, Invariant($"there is no resolvent {index + 1L}"), $"Use a name, or a number from 1 to {resolvents}");
    }

    public void Pair(string field, int first, int second)
    {
        Resolvent(field, first);
        Resolvent(field, second);
        if (first == second)
            Add(field, "both ends are the same resolvent", "Name two different resolvents");
    }

    private string PathOf(string field) => path.Length == 0 || field.Length == 0 ? path + field : $"{path}.{field}";
}
