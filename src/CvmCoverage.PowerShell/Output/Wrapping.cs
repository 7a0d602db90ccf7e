namespace CvmCoverage.Output;

/// <summary>Breaks text at spaces. PowerShell does that only in a few languages, and elsewhere inside words.</summary>
internal static class Wrapping
{
    private const string More = " ...";
    private const string Mask = "<*>";

    /// <summary>Lines of at most this many columns. If there would be too many, the last ends in dots.</summary>
    public static List<string> Lines(string text, int width, int mostLines)
    {
        List<string> lines = [];
        while (Fitting(text, width) < text.Length)
        {
            bool isLast = lines.Count + 1 == mostLines;
            int end = Break(text, Fitting(text, isLast ? width - More.Length : width));
            lines.Add(text.Substring(0, end).TrimEnd(' ') + (isLast ? More : ""));
            if (isLast)
            {
                return lines;
            }

            text = text.Substring(end).TrimStart(' ');
        }

        lines.Add(text);
        return lines;
    }

    // How many of the text's first characters fit.
    private static int Fitting(string text, int width)
    {
        int length = 0;
        while (length < text.Length && (width -= Columns(text[length])) >= 0)
        {
            length++;
        }

        return length;
    }

    // East Asian characters take two columns. So does an emoji, which is two halves of a surrogate pair.
    private static int Columns(char character) => character
        is (>= '\u1100' and <= '\u115F') or (>= '\u2E80' and <= '\uD7A3') or (>= '\uF900' and <= '\uFAFF')
        or (>= '\uFE10' and <= '\uFE6F') or (>= '\uFF00' and <= '\uFF60') or (>= '\uFFE0' and <= '\uFFE6')
        ? 2
        : 1;

    // Text with no space in reach, such as a URL or JSON, is broken between two words if it can be.
    private static int Break(string text, int limit)
    {
        int[] places = [.. Enumerable.Range(1, limit).Where(at => !IsInsideUnit(text, at))];
        int space = Array.FindLast(places, at => text[at] == ' ');
        int betweenWords = Array.FindLast(places, at => !char.IsLetterOrDigit(text[at - 1]));
        return Array.Find([space, betweenWords, places[^1]], at => at > 0);
    }

    private static bool IsInsideUnit(string text, int at) =>
        char.IsLowSurrogate(text[at]) || StartsMask(text, at - 1) || StartsMask(text, at - 2);

    private static bool StartsMask(string text, int at) =>
        at >= 0 && string.CompareOrdinal(text, at, Mask, 0, Mask.Length) == 0;
}
