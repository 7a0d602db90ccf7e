using System.Runtime.CompilerServices;

namespace CvmCoverage.Rules;

/// <summary>The pieces of a text that a <see cref="Shape"/> can keep.</summary>
internal enum Piece : byte
{
    None,
    Client,
    Method,
    Url,
    Status,
    Exception,

    /// <summary>At the start of the message: a code that stays in the kind.</summary>
    Kept,
    File,
    Place,
}

/// <summary>What the last match of a <see cref="Shape"/> found. It is used again and again, by one thread.</summary>
internal sealed class ShapeMatch(RuleBook rules)
{
    private const int None = Step.None;

    private readonly (int Start, int End)[] _pieces = new (int, int)[(int)Piece.Place + 1];
    private int _kept;
    private Stamp _stamp;

    // Many shapes start with a time, which is read once for all of them.
    private (int Start, int End, Stamp Stamp) _firstTime;

    public RuleBook Rules => rules;

    public ref readonly Stamp Stamp => ref _stamp;

    /// <summary>The layout that was last asked for. It is empty for any.</summary>
    public string Layout { get; private set; } = "";

    public Level Level { get; private set; }

    /// <summary>The place of «, or <see cref="Step.None"/>.</summary>
    public int MessageStart { get; private set; }

    /// <summary>The place of », or <see cref="Step.None"/>.</summary>
    public int MessageEnd { get; private set; }

    public int End { get; set; }

    /// <summary>A piece of the text that was matched. It is empty if the shape keeps none such.</summary>
    public ReadOnlySpan<byte> Of(ReadOnlySpan<byte> text, Piece piece) =>
        (_kept & (1 << (int)piece)) == 0 ? default : text[_pieces[(int)piece].Start.._pieces[(int)piece].End];

    /// <summary>The text from « to », or without a », to the end. It is empty if the shape has no «.</summary>
    public ReadOnlySpan<byte> MessageOf(ReadOnlySpan<byte> text) =>
        MessageStart == None
            ? default
            : Utf8Text.Trim(text[MessageStart..(MessageEnd == None ? text.Length : MessageEnd)]);

    public int ReadBias(ReadOnlySpan<byte> text, int at) => TimeOfDay.ReadBias(text, at, ref _stamp);

    /// <summary>Comes before the shapes are tried on another text.</summary>
    public void BeginText() => _firstTime.Start = None;

    /// <summary>Comes before each shape is tried.</summary>
    [MethodImpl(Hot.Inline)]
    public void Forget()
    {
        _kept = 0;
        _stamp.Kind = StampKind.None;
        Level = Level.None;
        MessageStart = None;
        MessageEnd = None;
    }

    [MethodImpl(Hot.Inline)]
    public void Keep(Piece piece, int start, int end)
    {
        if (piece != Piece.None)
        {
            _kept |= 1 << (int)piece;
            _pieces[(int)piece] = (start, end);
        }
    }

    public void Mark(bool isStart, int at)
    {
        if (isStart)
        {
            MessageStart = at;
        }
        else
        {
            MessageEnd = at;
        }
    }

    /// <param name="layout">Empty for any.</param>
    [MethodImpl(Hot.Inline)]
    public int ReadTime(ReadOnlySpan<byte> text, int at, string layout)
    {
        Layout = layout;
        if (layout.Length > 0)
        {
            return rules.Stamps.Read(text, at, layout, out _stamp);
        }

        if (_firstTime.Start != at)
        {
            _firstTime.Start = at;
            _firstTime.End = rules.Stamps.Read(text, at, out _firstTime.Stamp);
        }

        _stamp = _firstTime.Stamp;
        return _firstTime.End;
    }

    [MethodImpl(Hot.Inline)]
    public int ReadLevel(ReadOnlySpan<byte> text, int start, int end, bool mayBeLetter)
    {
        if (end == None)
        {
            return None;
        }

        Level = mayBeLetter ? rules.Levels.OfAnyWord(text[start..end]) : rules.Levels.OfWord(text[start..end]);
        return Level == Level.None ? None : end;
    }
}
