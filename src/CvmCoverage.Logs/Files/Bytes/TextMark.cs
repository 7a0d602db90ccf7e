namespace CvmCoverage.Files;

/// <summary>A place in a file's mended text: so many bytes of it after the start of a line in the file.</summary>
/// <param name="Offset">Where that line starts in the file, once unpacked.</param>
/// <param name="CodePage">The encoding there.</param>
internal readonly record struct TextMark(long Offset, int CodePage, long Skip);

/// <summary>
/// Some of the lines whose place is known both in a file and in its mended text, and always the last.
/// </summary>
internal sealed class Anchors
{
    // A later run reads up to this much again, to find its place.
    private const int Spacing = 256 * 1024;

    private readonly List<(long Position, long Offset, int CodePage)> _lines = [];

    public void Add(long position, long offset, int codePage)
    {
        if (_lines.Count > 0 && _lines[^1].Position == position)
        {
            return;
        }

        if (_lines.Count > 1 && _lines[^1].Position - _lines[^2].Position < Spacing)
        {
            _lines.RemoveAt(_lines.Count - 1);
        }

        _lines.Add((position, offset, codePage));
    }

    public TextMark MarkAt(long position)
    {
        (long start, long offset, int codePage) = _lines.FindLast(line => line.Position <= position);
        return new TextMark(offset, codePage, position - start);
    }
}
