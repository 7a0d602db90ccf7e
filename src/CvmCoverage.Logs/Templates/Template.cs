using System.Runtime.CompilerServices;

namespace CvmCoverage.Templates;

/// <summary>
/// Gives the lines of one logging statement one text, with no memory of other lines. No rule depends on case. This
/// class picks the rule for each part of an item; <see cref="Masker"/> is the usual one.
/// </summary>
/// <param name="depth">How many structured lines the text lies in.</param>
internal sealed class Template(int depth = 0)
{
    /// <summary>Estimators record this. Raise it with any change to what a line becomes.</summary>
    public const int Version = 2;

    // Docker wraps a program's JSON in its own, and a collector may wrap that again.
    private const int DepthLimit = 3;

    private readonly Masker _masker = new();
    private readonly StructuredLine _structured = new();
    private readonly TextBuffer _part = new();
    private readonly TextBuffer _parts = new();
    private Template? _inner;

    /// <summary>The result is valid until the next call.</summary>
    /// <param name="text">One part or several.</param>
    /// <param name="keepsNumbers">A part that is a whole number stays: it is most likely an id or a status.</param>
    [MethodImpl(Hot.Path)]
    public ReadOnlySpan<byte> Mask(ReadOnlySpan<byte> text, bool keepsNumbers = false) =>
        Parts.FirstLength(text) == text.Length ? MaskPart(text) : MaskParts(text, keepsNumbers);

    // The 30 of pino, or the 3 of journald.
    private static bool IsNumericLevel(ReadOnlySpan<byte> level) => level.Length <= 3 && AsciiText.IsWholeNumber(level);

    [MethodImpl(Hot.Path)]
    private ReadOnlySpan<byte> MaskParts(ReadOnlySpan<byte> text, bool keepsNumbers)
    {
        _parts.Clear();
        for (int listDepth = 0; ;)
        {
            ReadOnlySpan<byte> part = text[..Parts.FirstLength(text)];
            bool stays = keepsNumbers && listDepth == 0 && AsciiText.IsWholeNumber(Utf8Text.Trim(part));
            _parts.Append(stays ? part : MaskPart(part));
            if (part.Length == text.Length)
            {
                return _parts.Text;
            }

            _parts.Append(text[part.Length]);
            listDepth += Parts.DepthChange(text[part.Length]);
            text = text[(part.Length + 1)..];
        }
    }

    [MethodImpl(Hot.Path)]
    private ReadOnlySpan<byte> MaskPart(ReadOnlySpan<byte> text)
    {
        ReadOnlySpan<byte> trimmed = Utf8Text.Trim(text);
        switch (depth < DepthLimit ? _structured.Read(trimmed) : Structure.None)
        {
            case Structure.Message:
                return LevelAndMessage();
            case Structure.Fields:
                return _masker.Mask(_structured.Text);
            default:
                return AccessLine.TryAppend(_part.Clear(), trimmed) ? _part.Text : _masker.Mask(text);
        }
    }

    [MethodImpl(Hot.Path)]
    private ReadOnlySpan<byte> LevelAndMessage()
    {
        ReadOnlySpan<byte> level = Utf8Text.Trim(_structured.Level);
        _part.Clear().Append(IsNumericLevel(level) ? level : _masker.Mask(level));
        _part.Append(level.IsEmpty ? ""u8 : " "u8);
        _inner ??= new Template(depth + 1);
        _part.Append(Utf8Text.Trim(_inner.MaskPart(_structured.Text)));
        return _part.Text;
    }
}
