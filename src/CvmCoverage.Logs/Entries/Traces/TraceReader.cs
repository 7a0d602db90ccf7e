using System.Runtime.CompilerServices;

namespace CvmCoverage.Entries;

/// <summary>
/// Finds the root cause of the stack trace in a text, and where it was thrown. A cause with no frame of the user's own
/// was thrown below the frames of the exception that wraps it, so those are looked at next.
/// </summary>
/// <param name="cause">Is told what is found.</param>
internal sealed class TraceReader(RuleBook rules, Cause cause)
{
    private readonly ExceptionNames _names = new(rules);
    private readonly TraceHead _head = new(rules);
    private readonly ShapeMatch _match = new(rules);

    /// <summary>Takes the exception from a text that may start with its name, as the field error.type does.</summary>
    /// <param name="mustBeSure">The text is a message, where a name is more likely that of a logger.</param>
    [MethodImpl(Hot.Path)]
    public void Name(ReadOnlySpan<byte> text, bool mustBeSure = false)
    {
        ReadOnlySpan<byte> name = ExceptionNames.AtStart(text);
        if (mustBeSure
            ? _names.IsSure(name) && !_names.IsBare(name)
            : _names.IsSure(name) || ExceptionNames.IsQualified(name))
        {
            cause.SetException(name, text);
        }
    }

    /// <param name="text">An entry from its message on, or a field.</param>
    [MethodImpl(Hot.Path)]
    public void Read(ReadOnlySpan<byte> text)
    {
        int first = 0;
        int previous = 0;
        Frame frame = default;
        for (int at = 0; at < text.Length && !frame.Exists;)
        {
            previous = first;
            first = at;
            ReadOnlySpan<byte> line = AsciiText.NextLine(text, ref at);
            frame = Frame.Of(rules.Version == 1 ? line : WithoutMargin(line), _match);
        }

        switch (frame.Language)
        {
            case Language.None:
                cause.SetException(_head.Thrown(text, hasFrames: false), text);
                break;
            case Language.Python:
                ReadPython(text[first..]);
                break;
            case Language.Go:
                ReadGo(text[..first], text[previous..]);
                break;
            default:
                cause.SetException(_head.Thrown(text[..first], hasFrames: true), text[..first]);
                ReadInnermostFirst(text, first);
                break;
        }
    }

    // Python draws a margin beside a group of exceptions: "    | KeyError: 'price'".
    [MethodImpl(Hot.Inline)]
    private static ReadOnlySpan<byte> WithoutMargin(ReadOnlySpan<byte> line) =>
        AsciiText.SkipBlanks(line, 0) is var bar && line.At(bar) == '|' && line.At(bar + 1) == ' '
            ? line[(bar + 2)..]
            : line;

    // A cause that follows is nearer the root, and one that wraps is not.
    [MethodImpl(Hot.Path)]
    private void ReadInnermostFirst(ReadOnlySpan<byte> text, int at)
    {
        ReadOnlySpan<byte> thrownIn = PhpFrames.FileOfThrow(text[..at]);
        bool hasFrame = false;
        bool hasOwn = false;
        bool isAside = false;
        while (at < text.Length)
        {
            ReadOnlySpan<byte> line = AsciiText.NextLine(text, ref at);
            ReadOnlySpan<byte> trimmed = line[AsciiText.SkipBlanks(line, 0)..];
            Link link = rules.Links.Find(trimmed, _match);
            isAside = link == Link.Aside || (isAside && trimmed.Length < line.Length);
            if (isAside)
            {
                continue;
            }

            if (link is Link.Cause or Link.Previous)
            {
                ReadOnlySpan<byte> rest = trimmed[_match.End..];
                cause.SetException(link == Link.Previous ? _names.Within(trimmed) : ExceptionNames.AtStart(rest), rest);
                thrownIn = PhpFrames.FileOfThrow(trimmed);
                hasFrame = false;
                hasOwn = false;
            }
            else if (link == Link.Wrapper)
            {
                thrownIn = PhpFrames.FileOfThrow(trimmed);
            }
            else if (!hasOwn && Frame.Of(line, _match) is { Exists: true } frame)
            {
                hasOwn = frame.Language == Language.Php
                    ? PhpFrames.IsOwn(frame, thrownIn, rules.Frameworks)
                    : IsOwn(frame);
                cause.Note(frame.Function, isInnermost: !hasFrame, hasOwn);
                hasFrame = true;
                thrownIn = frame.File;
            }
        }
    }

    // The root cause comes first, with its outermost frame first and its name last. A group is no cause: its members
    // are.
    [MethodImpl(Hot.Path)]
    private void ReadPython(ReadOnlySpan<byte> text)
    {
        bool isRoot = true;
        bool hasPlace = false;
        bool isInGroup = false;
        for (int at = 0; at < text.Length && (!hasPlace || isInGroup);)
        {
            ReadOnlySpan<byte> line = WithoutMargin(AsciiText.NextLine(text, ref at));
            ReadOnlySpan<byte> name = AsciiText.IsBlank(line.At(0)) ? default : ExceptionNames.AtStart(line);
            if (Frame.Of(line, _match) is { Language: Language.Python } frame)
            {
                cause.Note(
                    frame.Function, isInnermost: isRoot, isOwn: !hasPlace && !rules.Frameworks.HaveFile(frame.File));
            }
            else if (name.EndsWith("ExceptionGroup"u8))
            {
                isInGroup = rules.Version >= 2;
            }
            else if (!name.IsEmpty && !name.SequenceEqual("Traceback"u8))
            {
                if (isRoot)
                {
                    cause.SetException(name, line);
                }
                else if (isInGroup)
                {
                    cause.AddException(name);
                }

                isRoot = false;
                hasPlace = cause.HasOwnPlace;
            }
        }
    }

    // Only the first goroutine counts. The frames above a call of panic are those that recovered from it.
    [MethodImpl(Hot.Path)]
    private void ReadGo(ReadOnlySpan<byte> head, ReadOnlySpan<byte> text)
    {
        bool hasPanicked = head.IndexOf("panic"u8) >= 0;
        ReadOnlySpan<byte> call = default;
        for (int at = 0; at < text.Length;)
        {
            ReadOnlySpan<byte> line = AsciiText.NextLine(text, ref at);
            if (line.StartsWith("created by "u8) || (line.StartsWith("goroutine "u8) && !cause.IsEmpty))
            {
                break;
            }

            if (Frame.Of(line, _match) is not { Language: Language.Go } frame)
            {
                call = line.At(line.Length - 1) == ')' ? line[..Math.Max(0, line.LastIndexOf((byte)'('))] : line;
            }
            else if (call.SequenceEqual("panic"u8))
            {
                hasPanicked = true;
                cause.ClearPlace();
            }
            else if (!cause.HasOwnPlace)
            {
                bool isOwn = !rules.Frameworks.HaveFunction(call, Language.Go)
                    && !rules.Frameworks.HaveFile(frame.File);
                cause.Note(call, isInnermost: !cause.HasPlace, isOwn);
            }
        }

        cause.SetException(GoFailure(head, hasPanicked));
    }

    private static ReadOnlySpan<byte> GoFailure(ReadOnlySpan<byte> head, bool hasPanicked)
    {
        if (head.IndexOf("runtime error: "u8) >= 0)
        {
            return "runtime error"u8;
        }

        if (head.StartsWith("fatal error: "u8))
        {
            return "fatal error"u8;
        }

        return hasPanicked ? "panic"u8 : default;
    }

    private bool IsOwn(Frame frame) => frame.File.IsEmpty
        ? !rules.Frameworks.HaveFunction(frame.Function, frame.Language)
        : !rules.Frameworks.HaveFile(frame.File);
}
