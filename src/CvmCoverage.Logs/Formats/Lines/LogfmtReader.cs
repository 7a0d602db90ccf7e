using System.Runtime.CompilerServices;

namespace CvmCoverage.Formats;

/// <summary>Lines of <c>key=value</c> pairs.</summary>
internal sealed class LogfmtReader : RecordReader
{
    private readonly LogfmtRecord _record;

    private LogfmtReader(PropertyLedger wanted, Origin origin)
        : base(wanted, origin) => Fields = _record = new LogfmtRecord(origin.Rules);

    public static RecordFormat Format { get; } =
        new(FormatKind.Logfmt, "logfmt", (wanted, origin) => new LogfmtReader(wanted, origin));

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
    protected override bool TryParse()
    {
        _record.Load(CurrentRange);
        return true;
    }

    private static bool IsMostlyPairs(string line)
    {
        var record = new LogfmtRecord(RuleBook.Latest);
        record.Load(new TextBuffer(line).Range);
        return record.IsMostlyPairs;
    }
}
