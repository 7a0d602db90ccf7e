using System.Runtime.CompilerServices;

namespace CvmCoverage.Formats;

/// <summary>
/// Finds the rows of a CSV file. A row that RFC 4180 cannot explain is tried with each other way of quoting, so that a
/// stray quote never costs another row.
/// </summary>
internal sealed class RowSplitter(byte delimiter)
{
    public const int NeedsMore = -1;

    public FieldSplitter Fields { get; } = new(delimiter);

    /// <summary>The columns of the table, or 0 while they are not known.</summary>
    public int Width { get; set; }

    /// <summary>The file's writer is known to quote, so a line break between two quotes is always meant.</summary>
    public bool TrustsQuotes { get; set; } = true;

    /// <summary>How the last row was split.</summary>
    public Quoting Quoting { get; private set; }

    /// <summary>
    /// Splits the first row, and returns its length without the line end, or <see cref="NeedsMore"/>.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    public int Split(ReadOnlySpan<byte> text, bool isLast)
    {
        // A quote that is not closed within the longest record never is.
        if (text.Length > RecordReader.RecordLimit)
        {
            text = text[..(RecordReader.RecordLimit + 1)];
            isLast = true;
        }

        int length = Try(text, Quoting.Doubled);
        if (length < 0 || (Fields.HasQuotedField && !TrustsQuotes))
        {
            length = Reconsider(text, length, isLast);
        }

        return length == text.Length && !isLast ? NeedsMore : length;
    }

    /// <summary>Whether the lines of one quoted row are better explained as rows, between two stray quotes.</summary>
    public bool IsSeveralRows(ReadOnlySpan<byte> row)
    {
        if (AsciiText.EndOfLine(row, 0) == row.Length || Width < (delimiter == '\t' ? 2 : 3))
        {
            return false;
        }

        int lines = 0, full = 0;
        for (int at = 0; at < row.Length;)
        {
            int length = Fields.Split(row[at..], Quoting.None);
            lines += length > 0 ? 1 : 0;
            full += Fields.Count == Width ? 1 : 0;
            at = AsciiText.AfterLineEnd(row, at + length);
        }

        Fields.Split(row, Quoting.Doubled);
        return 5 * full >= 4 * lines;
    }

    private int Try(ReadOnlySpan<byte> text, Quoting quoting) => Fields.Split(text, Quoting = quoting);

    private bool Fits(int length) => length >= 0 && (Width == 0 || Fields.Count == Width);

    private int Reconsider(ReadOnlySpan<byte> text, int length, bool isLast)
    {
        if (IsUnsettled(length, text, isLast))
        {
            return NeedsMore;
        }

        if (length >= 0 && !IsSeveralRows(text[..length]))
        {
            return length;
        }

        ReadOnlySpan<byte> line = text[..AsciiText.EndOfLine(text, 0)];
        if (length < 0 && line.IndexOf("\\\""u8) >= 0)
        {
            length = Try(text, Quoting.Backslashed);
            if (IsUnsettled(length, text, isLast))
            {
                return NeedsMore;
            }

            if (length >= 0 && (length == line.Length || Fits(length)))
            {
                return length;
            }
        }

        bool fitsWithQuotes = Fits(Try(line, Quoting.WherePossible)) || Fits(Try(line, Quoting.Unescaped));
        if (fitsWithQuotes || Fits(Try(line, Quoting.None)))
        {
            return line.Length;
        }

        return Try(line, Quoting.WherePossible);
    }

    private static bool IsUnsettled(int length, ReadOnlySpan<byte> text, bool isLast) =>
        !isLast && (length == FieldSplitter.Unclosed || length == text.Length);
}
