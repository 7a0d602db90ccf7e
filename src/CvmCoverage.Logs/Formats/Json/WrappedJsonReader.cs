using System.Runtime.CompilerServices;
using System.Text;

namespace CvmCoverage.Formats;

/// <summary>
/// The elements of an array inside one object after another, as cloud services write their records. The context is how
/// many objects are open on the way to the array, and what is being read in the innermost.
/// </summary>
internal sealed class WrappedJsonReader : JsonReader
{
    private readonly Wrapper _wrapper;
    private readonly byte[][] _path;
    private readonly JsonScanner _other = new();
    private Spot _spot;
    private string? _otherName;

    private WrappedJsonReader(PropertyLedger wanted, Origin origin, Wrapper wrapper)
        : base(wanted, origin, isArray: true, Encoding.UTF8.GetBytes(wrapper.Name + "."))
    {
        _wrapper = wrapper;
        _path = Array.ConvertAll(wrapper.Path, Encoding.UTF8.GetBytes);
    }

    private enum Within
    {
        Names,
        Records,
        OtherArray,
    }

    public static RecordFormat Format(Wrapper wrapper) => new(
        FormatKind.WrappedJson,
        $"JSON objects in the array {Printable.Quote(wrapper.Name)}",
        (wanted, origin) => new WrappedJsonReader(wanted, origin, wrapper),
        default(Spot))
    {
        SaveContext = context =>
            [new string('{', ((Spot)context!).Depth) + new string('[', (int)((Spot)context).Within)],
        LoadContext = (saved, _) => new Spot(
            Math.Min(string.Concat(saved).Count(each => each == '{'), wrapper.Path.Length),
            (Within)Math.Min(string.Concat(saved).Count(each => each == '['), (int)Within.OtherArray)),
    };

    public override void Open(Block block, object? context)
    {
        base.Open(block, context);
        _spot = (Spot)context!;
    }

    [MethodImpl(Hot.Path)]
    public override bool Read()
    {
        while (true)
        {
            ReadOnlySpan<byte> unread = Unread;
            int start = 0;
            while ((char)unread.At(start) is '\n' or '\r' or ' ' or '\t' or ',')
            {
                start++;
            }

            if (start < unread.Length && _spot.Within == Within.Records && unread[start] != ']')
            {
                return TakeObject(start) || Stop();
            }

            int length = start < unread.Length ? Step(unread[start..]) : NeedsMore;
            Consumed += start + Math.Max(0, length);
            if (length == NeedsMore)
            {
                return Stop();
            }
        }
    }

    private bool Stop()
    {
        if (Block.IsFinal && _spot.Depth > 0 && !Findings.Has(Finding.Malformed))
        {
            Findings.Add(Finding.Malformed, Consumed, "the file ends inside the object that holds the records");
        }

        if (!_spot.Equals(Context))
        {
            Context = _spot;
        }

        return false;
    }

    // Moves past one thing that is no record, and returns its length.
    private int Step(ReadOnlySpan<byte> text)
    {
        switch ((char)text[0])
        {
            case ']':
                _spot = _spot with { Within = Within.Names };
                return 1;
            case '[' or '{' when _spot.Depth == 0:
                _spot = new Spot(text[0] == '{' ? 1 : 0, Within.Names);
                return 1;
            case '}' when _spot.Depth > 0:
                _spot = new Spot(_spot.Depth - 1, Within.Names);
                return 1;
            case '"' when _spot is { Depth: > 0, Within: Within.Names }:
                return StepPastName(text);
            default:
                return _spot.Within == Within.OtherArray ? StepPastOther(text) : StepPastFault(text);
        }
    }

    private int StepPastName(ReadOnlySpan<byte> text)
    {
        int close = LogfmtPair.ClosingQuote(text, 1);
        int colon = JsonScanner.SkipSpace(text, Math.Min(text.Length, close + 1)),
        value = JsonScanner.SkipSpace(text, colon + 1);
        if (value >= text.Length)
        {
            return NeedsMore;
        }

        bool isOnPath =
            AsciiText.IsSameName(text[1..close], _path[_spot.Depth - 1]), isLast = _spot.Depth == _path.Length;
        if (text[value] == '[')
        {
            _spot = _spot with { Within = isOnPath && isLast ? Within.Records : Within.OtherArray };
            _otherName =
                string.Join(".", _wrapper.Path.Take(_spot.Depth - 1).Append(Encoding.UTF8.GetString(text[1..close])));
            return value + 1;
        }

        if (text[value] == '{' && isOnPath && !isLast)
        {
            _spot = _spot with { Depth = _spot.Depth + 1 };
            return value + 1;
        }

        return StepPastValue(text[value..]) is var length and not NeedsMore ? value + length : NeedsMore;
    }

    // The start of the file may not have shown that a second array has the wanted fields too.
    private int StepPastOther(ReadOnlySpan<byte> text)
    {
        int length = StepPastValue(text);
        if (length != NeedsMore && _otherName is { } other && _other.Scan(text) > 0
            && _wrapper.IsRivalledBy(_other.Root(text)))
        {
            throw Wrappers.Several([_wrapper.Name, other], _wrapper.Shown[0]);
        }

        return length;
    }

    // A number at the end of the text may go on in the next block.
    private int StepPastValue(ReadOnlySpan<byte> text)
    {
        int end = _other.Scan(text);
        bool reachesEnd = (end == JsonScanner.Failed ? _other.FailedAt : end) == text.Length;
        return reachesEnd && !Block.IsFinal ? NeedsMore : end == JsonScanner.Failed
            ? StepPastFault(text, _other.Problem)
            : end;
    }

    // Reading goes on with the next line, as if a new object started there.
    private int StepPastFault(ReadOnlySpan<byte> text, string problem = "it is not valid JSON")
    {
        int end = AsciiText.EndOfLine(text, 1);
        if (end == text.Length && !Block.IsFinal)
        {
            return NeedsMore;
        }

        Findings.Add(Finding.Malformed, Consumed, problem);
        _spot = default;
        return end;
    }

    private readonly record struct Spot(int Depth, Within Within);
}
