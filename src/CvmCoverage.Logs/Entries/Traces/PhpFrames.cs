namespace CvmCoverage.Entries;

/// <summary>
/// A PHP frame names a function and the place that called it. The function lies in the file above it.
/// </summary>
internal static class PhpFrames
{
    /// <summary>The place at the end of "X: text in /a.php:44" or "(X(code: 0): text at /a.php:44)".</summary>
    public static ReadOnlySpan<byte> FileOfThrow(ReadOnlySpan<byte> head)
    {
        int end = -1;
        for (int found; (found = head[(end + 1)..].IndexOf(".php:"u8)) >= 0;)
        {
            end += 1 + found;
        }

        return end < 0 ? default : head[(head[..end].LastIndexOf((byte)' ') + 1)..AsciiText.SkipDigits(head, end + 5)];
    }

    /// <param name="file">Where the function had got to: /a.php:44, or /a.php(44 from a frame.</param>
    public static bool IsOwn(Frame frame, ReadOnlySpan<byte> file, Frameworks frameworks)
    {
        // A built-in function has no file, and what it throws seems to come from the line that called it.
        bool isBuiltIn = file.StartsWith("[internal"u8) || IsSameLine(file, frame.File);
        return !isBuiltIn && !frameworks.HaveFile(file) && !frameworks.HaveFunction(frame.Function, Language.Php);
    }

    private static bool IsSameLine(ReadOnlySpan<byte> thrown, ReadOnlySpan<byte> called)
    {
        int colon = thrown.LastIndexOf((byte)':');
        return colon > 0 && thrown.Length == called.Length
            && called.StartsWith(thrown[..colon]) && called.EndsWith(thrown[(colon + 1)..]);
    }
}
