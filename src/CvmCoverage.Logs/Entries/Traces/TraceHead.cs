using System.Runtime.CompilerServices;

namespace CvmCoverage.Entries;

/// <summary>Finds the exception that the lines above a trace's first frame name.</summary>
internal sealed class TraceHead(RuleBook rules)
{
    private readonly ExceptionNames _names = new(rules);

    /// <summary>
    /// .NET names the inner exceptions there too, and the last of those is the root. Otherwise the first name that
    /// starts a line under the message is taken, and failing that, one inside a line.
    /// </summary>
    [MethodImpl(Hot.Path)]
    public ReadOnlySpan<byte> Thrown(ReadOnlySpan<byte> head, bool hasFrames)
    {
        ReadOnlySpan<byte> sure = default, likely = default, inner = default, within = default;
        for (int at = 0; at < head.Length;)
        {
            bool isMessage = at == 0;
            ReadOnlySpan<byte> line = Utf8Text.Trim(AsciiText.NextLine(head, ref at));
            ReadOnlySpan<byte> name = isMessage ? default : ExceptionNames.AtStart(line);
            if (sure.IsEmpty && _names.IsSure(name) && (hasFrames || ExceptionNames.IsQualified(name)))
            {
                sure = name;
            }

            if (likely.IsEmpty && hasFrames && ExceptionNames.IsQualified(name))
            {
                likely = name;
            }

            if (hasFrames && sure.IsEmpty && likely.IsEmpty && _names.Within(line) is { IsEmpty: false } found)
            {
                within = found;
            }

            if (LastInner(line) is { IsEmpty: false } last)
            {
                inner = last;
            }
        }

        ReadOnlySpan<byte> named = Either(Either(inner, sure), Either(likely, within));
        if (!named.IsEmpty || !hasFrames)
        {
            return named;
        }

        // Version 1 takes a message of one word for the name.
        named = ExceptionNames.AtStart(head[..AsciiText.EndOfLine(head, 0)]);
        return rules.Version == 1 || ExceptionNames.IsQualified(named) ? named : default;
    }

    /// <summary>The first line of what an exception says: the "gone" of "a.Failure (0x1): gone ---> b.Other".</summary>
    public static ReadOnlySpan<byte> MessageOf(ReadOnlySpan<byte> name, ReadOnlySpan<byte> text)
    {
        ReadOnlySpan<byte> message = default;
        for (int found; (found = text.IndexOf(name)) >= 0;)
        {
            // Of several of one type, the inner one is the root.
            bool isInner = text[..found].EndsWith("---> "u8);
            text = text[(found + name.Length)..];
            ReadOnlySpan<byte> rest = text[..AsciiText.EndOfLine(text[..Math.Min(text.Length, Parts.NameLimit)], 0)];
            if ((message.IsEmpty || isInner) && EndOfColon(rest) is var start and > 0)
            {
                message = rest[start..];
            }
        }

        return Utf8Text.Trim(message.IndexOf(" ---> "u8) is var arrow and >= 0 ? message[..arrow] : message);
    }

    private static int EndOfColon(ReadOnlySpan<byte> rest)
    {
        int at = AsciiText.SkipBlanks(rest[..Math.Min(rest.Length, 1)], 0);
        if ((char)rest.At(at) is '(' or '[')
        {
            at = HeadingText.EndOfBracket(rest, at);
        }

        return rest.At(at) == ':' && rest.At(at + 1) == ' ' ? at + 2 : 0;
    }

    private static ReadOnlySpan<byte> Either(ReadOnlySpan<byte> first, ReadOnlySpan<byte> second) =>
        first.IsEmpty ? second : first;

    private ReadOnlySpan<byte> LastInner(ReadOnlySpan<byte> line)
    {
        ReadOnlySpan<byte> inner = default;
        for (int arrow; (arrow = line.IndexOf("---> "u8)) >= 0;)
        {
            line = line[(arrow + "---> ".Length)..];
            ReadOnlySpan<byte> name = ExceptionNames.AtStart(line);
            if (ExceptionNames.IsQualified(name) || (rules.Version >= 2 && _names.IsSure(name)))
            {
                inner = name;
            }
        }

        return inner;
    }
}
