using System.Runtime.CompilerServices;

namespace CvmCoverage.Entries;

/// <summary>Finds the names of exceptions' types. Each method gives nothing where there is none.</summary>
internal sealed class ExceptionNames(RuleBook rules)
{
    private readonly byte[][] _endings = rules.ExceptionEndings;

    /// <summary>The name that starts a line such as "a.b.Failure: text", "Error [ERR_X]: text" or "Timeout".</summary>
    [MethodImpl(Hot.Path)]
    public static ReadOnlySpan<byte> AtStart(ReadOnlySpan<byte> line)
    {
        int end = EndOfName(line, 0);
        bool endsWell = line[end..] is [] or [(byte)':', (byte)' ', ..] or [(byte)':']
            or [(byte)' ', (byte)'(' or (byte)'[', ..] or [(byte)'(', (byte)'c', ..] or [(byte)'`', ..];
        return endsWell && !AsciiText.IsDigit(line.At(0)) ? line[..end] : default;
    }

    /// <summary>The first name anywhere in a line that surely is one, and has a colon or nothing after it.</summary>
    [MethodImpl(Hot.Path)]
    public ReadOnlySpan<byte> Within(ReadOnlySpan<byte> line)
    {
        ReadOnlySpan<byte> bare = default;
        for (int at = 0; at < line.Length; at = EndOfName(line, at) + 1)
        {
            ReadOnlySpan<byte> name = AtStart(line[at..]);
            if (IsSure(name) && !IsBare(name))
            {
                return name;
            }

            if (IsSure(name))
            {
                bare = name;
            }
        }

        return bare;
    }

    /// <summary>It ends as only such names do.</summary>
    [MethodImpl(Hot.Path)]
    public bool IsSure(ReadOnlySpan<byte> name)
    {
        foreach (byte[] ending in _endings)
        {
            if (name.EndsWith(ending))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>"Error" and "Exception" are words too.</summary>
    public bool IsBare(ReadOnlySpan<byte> name)
    {
        foreach (byte[] ending in _endings)
        {
            if (name.SequenceEqual(ending))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>A class in a namespace, such as shop.errors.BadRow.</summary>
    public static bool IsQualified(ReadOnlySpan<byte> name) =>
        name.LastIndexOfAny((byte)'.', (byte)'\\') is var last and > 0 && AsciiText.IsUpper(name.At(last + 1));

    [MethodImpl(Hot.Inline)]
    private static int EndOfName(ReadOnlySpan<byte> line, int at)
    {
        while (AsciiText.IsLetter(line.At(at))
            || (char)line.At(at) is (>= '0' and <= '9') or '.' or '_' or '$' or '\\' or '+')
        {
            at++;
        }

        return at;
    }
}
