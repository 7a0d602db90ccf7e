using System.Runtime.CompilerServices;
using System.Text;
using CvmCoverage.Platform;
using CvmCoverage.Text;

namespace CvmCoverage.Reading;

/// <summary>
/// Lines of <c>key=value</c> pairs. Other words are ignored, and the last of several equal keys wins.
/// </summary>
internal sealed class LogfmtReader(PropertyLedger wanted) : FieldReader(wanted)
{
    private readonly byte[]?[] _names = wanted.Utf8Names();

    public static RecordFormat Format { get; } = new("logfmt", wanted => new LogfmtReader(wanted));

    public override IEnumerable<string> FieldNames => Pairs().Select(pair => pair.Key);

    /// <summary>Most of these lines are mostly pairs. In prose, "user=ann," would give a value with a comma.</summary>
    public static bool Fits(string[] lines) => 2 * lines.Count(IsMostlyPairs) > lines.Length;

    [MethodImpl(Hot.Path)]
    public override bool Read()
    {
        while (TakeLine())
        {
            if (AsciiText.SkipBlanks(Block.Text, Place.Start) < Place.Start + Place.Length)
            {
                return true;
            }
        }

        return false;
    }

    [MethodImpl(Hot.Path)]
    public override void AppendField(TextBuffer target, int position)
    {
        if (_names[position] is not { } name)
        {
            return;
        }

        ReadOnlySpan<byte> line = CurrentText;
        LogfmtPair found = default;
        for (int at = 0; LogfmtPair.TryRead(line, ref at, out LogfmtPair pair);)
        {
            found = Utf8Text.EqualIgnoringCase(pair.Key, name) ? pair : found;
        }

        if (Record(position, isFound: !found.Key.IsEmpty))
        {
            found.AppendValue(target);
        }
    }

    public override object ToObject() => Pairs();

    protected override bool TryParse() => true;

    private static bool IsMostlyPairs(string line)
    {
        (int pairs, int words) = LogfmtPair.Count(Encoding.UTF8.GetBytes(line));
        return pairs > words;
    }

    private List<KeyValuePair<string, object?>> Pairs()
    {
        ReadOnlySpan<byte> line = CurrentText;
        List<KeyValuePair<string, object?>> pairs = [];
        var value = new TextBuffer();
        for (int at = 0; LogfmtPair.TryRead(line, ref at, out LogfmtPair pair);)
        {
            if (!pair.Key.IsEmpty)
            {
                pair.AppendValue(value.Clear());
                pairs.Add(new(Encoding.UTF8.GetString(pair.Key), value.ToString()));
            }
        }

        return pairs;
    }
}
