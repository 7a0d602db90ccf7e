using System.Runtime.CompilerServices;

namespace CvmCoverage.Templates;

/// <summary>A web server's line becomes its method and status, as in "GET 404".</summary>
internal static class AccessLine
{
    private const int StatusLength = 3;
    private const int LongestMethod = 16;
    private const int LongestDate = 40;

    [MethodImpl(Hot.Path)]
    public static bool TryAppend(TextBuffer target, ReadOnlySpan<byte> line) =>
        TryCommon(target, line) || (AsciiText.IsDigit(line.At(line.Length - 1)) && TryShortOrIis(target, line));

    // ... [02/Mar/2026:09:14:07 +0000] "GET /a HTTP/1.1" 200 ...
    [MethodImpl(Hot.Inline)]
    private static bool TryCommon(TextBuffer target, ReadOnlySpan<byte> line)
    {
        int open = line.IndexOf((byte)'"');
        if (open < 0 || !FollowsDate(line[..open]))
        {
            return false;
        }

        int close = LogfmtPair.ClosingQuote(line, open + 1);
        if (line.At(close + 1) != ' ' || !IsStatus(line, close + 2))
        {
            return false;
        }

        // A scanner's request may have no method at all.
        ReadOnlySpan<byte> method = Method(line[(open + 1)..close]);
        return Append(target, method.IsEmpty ? "-"u8 : method, line[(close + 2)..]);
    }

    private static bool FollowsDate(ReadOnlySpan<byte> before)
    {
        before = before[Math.Max(0, before.Length - LongestDate)..];
        int open = before.LastIndexOf((byte)'[');
        return before.EndsWith("] "u8) && open >= 0 && AsciiText.IsDigit(before[open + 1])
            && before[open..].IndexOf((byte)':') > 0;
    }

    [MethodImpl(Hot.Path)]
    private static bool TryShortOrIis(TextBuffer target, ReadOnlySpan<byte> line)
    {
        int numbers = StartOfLastNumbers(line, out int count);
        if (!IsStatus(line, numbers))
        {
            return false;
        }

        // What this rule gives must stay as it is, so that a list of known classes can be measured with -Template.
        if (count == 1 && numbers > 0)
        {
            return IsKnownMethod(line[..(numbers - 1)]) && Append(target, line[..(numbers - 1)], line[numbers..]);
        }

        // 2026-03-02 09:14:07 10.0.0.1 GET /a - 80 - 10.0.0.2 Mozilla/5.0 - 200 0 0 15
        int path = line.IndexOf(" /"u8);
        ReadOnlySpan<byte> before = line[..Math.Max(0, path)];
        ReadOnlySpan<byte> method = before[(before.LastIndexOf((byte)' ') + 1)..];
        bool startsWithTime = AsciiText.HasShape(line, 0, "0000-00-00 00:00:00 "u8);
        return count >= 3 && startsWithTime && IsKnownMethod(method) && Append(target, method, line[numbers..]);
    }

    [MethodImpl(Hot.Inline)]
    private static int StartOfLastNumbers(ReadOnlySpan<byte> line, out int count)
    {
        int start = line.Length;
        count = 0;
        for (int at = line.Length - 1; AsciiText.IsDigit(line.At(at)) || line.At(at) == ' '; at--)
        {
            if (line[at] == ' ')
            {
                start = at + 1;
                count++;
            }
        }

        return start;
    }

    [MethodImpl(Hot.Inline)]
    private static bool IsStatus(ReadOnlySpan<byte> line, int at) =>
        (char)line.At(at) is >= '1' and <= '5' && AsciiText.SkipDigits(line, at) == at + StatusLength
        && line.At(at + StatusLength) is 0 or (byte)' ';

    private static bool IsKnownMethod(ReadOnlySpan<byte> word) => word is [(byte)'-']
        || (Method(word).Length == word.Length && TemplateWords.RoleOf(word) is WordRole.Method);

    private static ReadOnlySpan<byte> Method(ReadOnlySpan<byte> request)
    {
        int length = 0;
        while (length < LongestMethod && AsciiText.IsLetter(request.At(length)))
        {
            length++;
        }

        return request.At(length) is 0 or (byte)' ' ? request[..length] : default;
    }

    private static bool Append(TextBuffer target, ReadOnlySpan<byte> method, ReadOnlySpan<byte> fromStatus)
    {
        target.Append(method);
        target.Append((byte)' ');
        target.Append(fromStatus[..StatusLength]);
        return true;
    }
}
