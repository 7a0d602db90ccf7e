using System.Runtime.CompilerServices;

namespace CvmCoverage.Entries;

/// <summary>
/// Finds a line's heading: by a row of <see cref="HeadingRules"/>, or else by a look at its first few fields, which
/// gives up where they begin to read as prose. It belongs to one thread.
/// </summary>
/// <param name="format">That of -TimeFormat.</param>
internal sealed class HeadingReader(RuleBook rules, TimeFormat? format = null)
{
    private const int None = StampReader.None;
    private const int MostFields = 8;
    private const int FieldsBeforeTime = 4;

    private readonly ShapeMatch _match = new(rules);
    private readonly StampReader _stamps = rules.Stamps;
    private readonly LastDate _date = new();
    private readonly HeadingLevel _level = new(rules);

    [MethodImpl(Hot.Path)]
    public Heading Read(ReadOnlySpan<byte> line)
    {
        Heading heading = default;
        if (line.IsEmpty || AsciiText.IsBlank(line[0]))
        {
            return heading;
        }

        if (rules.Headings.Find(line, _match))
        {
            heading.Stamp = _match.Stamp;
            heading.Level = _match.Level;
            heading.End = AsciiText.SkipBlanks(line, _match.MessageStart);
            return heading;
        }

        if (AsciiText.IsDigit(line[0]))
        {
            heading.End = Math.Max(0, _stamps.Read(line, 0, out heading.Stamp, _date));
        }

        ReadFields(line, ref heading);
        if (!heading.Stamp.Exists && format is not null)
        {
            ReadToldTime(line, format, ref heading);
        }

        if (heading.Exists)
        {
            SkipToMessage(line, ref heading);
        }

        return heading;
    }

    /// <summary>The level, if there is one, of a line whose time has been taken off.</summary>
    public Heading ReadAfterTime(ReadOnlySpan<byte> line)
    {
        var heading = new Heading { Stamp = Stamp.At(Instant.None) };
        ReadFields(line, ref heading);
        if (heading.Level == Level.None)
        {
            return default;
        }

        heading.Stamp = default;
        SkipToMessage(line, ref heading);
        return heading;
    }

    /// <summary>Only the heading's time, which most often comes first.</summary>
    [MethodImpl(Hot.Inline)]
    public Stamp TimeOf(ReadOnlySpan<byte> line) =>
        _stamps.Read(line, 0, out Stamp stamp, _date) != None ? stamp : Read(line).Stamp;

    [MethodImpl(Hot.Path)]
    private static int EndOfField(ReadOnlySpan<byte> line, int start, bool isBracketed)
    {
        if (isBracketed && HeadingText.EndOfBracket(line, start) is var afterBracket and not None)
        {
            return afterBracket;
        }

        int end = start + 1;
        while (end < line.Length && (char)line[end] is not (' ' or '\t' or '|'))
        {
            end++;
        }

        return end;
    }

    // "Order" and "failed:" are plain words. "w3wp.exe" and "UTC" are not.
    [MethodImpl(Hot.Inline)]
    private static bool IsPlainWord(ReadOnlySpan<byte> field)
    {
        int letters = AsciiText.SkipLetters(field, 0);
        return letters > 1 && letters >= field.Length - 1 && (HasLowerCase(field) || field[0] >= 0x80);
    }

    private static bool HasLowerCase(ReadOnlySpan<byte> text)
    {
        int at = 0;
        while (at < text.Length && !AsciiText.IsLower(text[at]))
        {
            at++;
        }

        return at < text.Length;
    }

    [MethodImpl(Hot.Path)]
    private void ReadFields(ReadOnlySpan<byte> line, ref Heading heading)
    {
        line = line[..Math.Min(line.Length, 2 * HeadingText.Reach)];
        int words = 0;
        int at = heading.End;
        for (int field = 0; field < MostFields && at < HeadingText.Reach; field++)
        {
            int start = HeadingText.SkipDividers(line, at);
            bool isBracketed = (char)line.At(start) is '[' or '(' or '<';
            int inner = isBracketed ? AsciiText.SkipBlanks(line, start + 1) : start;
            if (inner >= line.Length || (char)line[inner] is '"' or '\'' or '{')
            {
                return;
            }

            bool mayBeTime = !heading.Stamp.Exists && (field <= FieldsBeforeTime || isBracketed);
            if (mayBeTime && TryReadTime(line, inner, field, ref heading))
            {
                at = heading.End;
                words = 0;
            }
            else if (heading.Level == Level.None && _level.TryRead(line, start, inner, at, ref heading))
            {
                at = heading.End;
            }
            else
            {
                at = EndOfField(line, start, isBracketed);
                words += !isBracketed && IsPlainWord(line[start..at]) ? 1 : 0;
            }

            bool hasLevel = heading.Level != Level.None;
            if ((hasLevel && heading.Stamp.Exists) || words > (hasLevel ? 0 : 1))
            {
                return;
            }
        }
    }

    [MethodImpl(Hot.Path)]
    private bool TryReadTime(ReadOnlySpan<byte> line, int at, int field, ref Heading heading)
    {
        int end = _stamps.Read(line, at, out Stamp stamp, _date);
        if (end == None)
        {
            end = ReadRareTime(line, at, field, out stamp);
        }

        // A time that ends its line, as in "Date: Mon, 02 Mar 2026 08:00:00 GMT", is what some entry says.
        if (end == None
            || (field > 0 && heading.Level == Level.None && HeadingText.SkipDividers(line, end) == line.Length))
        {
            return false;
        }

        heading.Stamp = stamp;
        heading.End = end;
        heading.IsWeak = false;
        return true;
    }

    // Unix time and a date alone are easily met by chance, so they must come first, or after one code: "- 1772438645".
    private int ReadRareTime(ReadOnlySpan<byte> line, int at, int field, out Stamp stamp)
    {
        int end = StampReader.ReadUnix(line, at, out stamp);
        if (end == None && field == 0)
        {
            end = _stamps.ReadDate(line, at, "Y-m-d", out stamp);
            if (AsciiText.IsDigit(line.At(end + 1)))
            {
                return None;
            }
        }

        bool comesFirst = field == 0 || (field == 1 && !HasLowerCase(line[..at]) && line.At(at - 2) != ':');
        return comesFirst && (char)line.At(end) is ' ' or '\t' or ']' or ':' ? end : None;
    }

    private void ReadToldTime(ReadOnlySpan<byte> line, TimeFormat told, ref Heading heading)
    {
        Stamp stamp = told.Find(line, out int start, out int end);
        if (stamp.Exists && start <= heading.End + 1)
        {
            heading.Stamp = stamp;
            heading.End = end;
            ReadFields(line, ref heading);
        }
    }

    [MethodImpl(Hot.Inline)]
    private void SkipToMessage(ReadOnlySpan<byte> line, ref Heading heading)
    {
        heading.End = HeadingText.SkipDividers(line, heading.End);
        int most = rules.Version == 1 ? 1 : MostFields;
        for (int field = 0; field < most && heading.Level != Level.None; field++)
        {
            if (!rules.FieldsAfterLevel.Find(line[heading.End..], _match))
            {
                return;
            }

            heading.End += _match.MessageStart;
            if (_match.MessageEnd != None)
            {
                heading.MessageLength = _match.MessageEnd - _match.MessageStart;
                return;
            }
        }
    }
}
