using System.Globalization;

namespace ActorSplit.Sdp.Model;

/// <summary>The numbers of an SDPA file, without its comments, its punctuation and the labels that may end a line.</summary>
internal sealed class SdpaNumbers(TextReader text)
{
    /// <summary>Leaves room for the products that a solve forms.</summary>
    private const double MaxMagnitude = 1e150;

    private static readonly char[] Separators = [' ', '\t', ',', '(', ')', '{', '}', '=', '\uFEFF'];

    private string[] _words = [];
    private int _next, _line;
    private bool _mayWrap = true;

    public int Integer(string meaning, int least, int most)
    {
        var value = Real(meaning);
        return double.IsInteger(value) && value >= least && value <= most
            ? (int)value
            : throw Error(FormattableString.Invariant($"{meaning} is {value}; it must be a whole number from {least} to {most}"));
    }

    public double Real(string meaning)
    {
        if (_next == _words.Length && !(_mayWrap && NextLine()))
            throw Error($"{meaning} is missing");
        return TryParse(_words[_next++], out var value) && Math.Abs(value) <= MaxMagnitude
            ? value
            : throw Error($"{meaning} must be a number no larger than 1e150");
    }

    /// <summary>Moves to the next line, if there is one, and requires every later record to fit on its own line.</summary>
    public bool BeginLine()
    {
        _mayWrap = false;
        return NextLine();
    }

    /// <summary>Skips a label, but refuses a further number: it means that a count was wrong.</summary>
    public void EndRecord(string record)
    {
        if (_next < _words.Length && TryParse(_words[_next], out _))
            throw Error($"there is a number too many after {record}; check the counts at the top of the file");
        SkipRestOfLine();
    }

    public void SkipRestOfLine() => _next = _words.Length;

    public FormatException Error(string cause) => new(FormattableString.Invariant($"Line {Math.Max(1, _line)}: {cause}."));

    // Fortran writes the exponent of a double with a D.
    private static bool TryParse(string word, out double value) =>
        double.TryParse(word.Replace('D', 'e').Replace('d', 'e'), NumberStyles.Float, CultureInfo.InvariantCulture, out value);

    private bool NextLine()
    {
        while (text.ReadLine() is { } line)
        {
            _line++;
            (_words, _next) = (line.Split(Separators, StringSplitOptions.RemoveEmptyEntries), 0);
            if (_words.Length > 0 && _words[0][0] is not ('"' or '*'))
                return true;
        }

        SkipRestOfLine();
        return false;
    }
}
