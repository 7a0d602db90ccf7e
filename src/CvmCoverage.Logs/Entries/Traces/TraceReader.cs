using System.Runtime.CompilerServices;

namespace CvmCoverage.Entries;

/// <summary>
/// Finds the root cause of the stack trace in a text, and where it was thrown. A cause with no frame of the user's own
/// was thrown below the frames of the exception that wraps it, so those are looked at next.
/// </summary>
internal sealed class TraceReader(RuleBook rules)
{
    private readonly ExceptionNames _names = new(rules);
    private readonly ShapeMatch _match = new(rules);

    private readonly TextBuffer _exception = new();
    private readonly TextBuffer _own = new();
    private readonly TextBuffer _innermost = new();

    public ReadOnlySpan<byte> Exception => _exception.Text;

    public ReadOnlySpan<byte> Place => _own.Length > 0 ? _own.Text : _innermost.Text;

    public bool IsEmpty => _exception.Length == 0 && _innermost.Length == 0;

    public void Clear()
    {
        _exception.Length = 0;
        _own.Length = 0;
        _innermost.Length = 0;
    }

    /// <summary>Takes the exception from a field that names it, such as error.type.</summary>
    public void Name(ReadOnlySpan<byte> field)
    {
        if (ExceptionNames.AtStart(field) is var name
            && (_names.IsSure(name) || ExceptionNames.IsQualified(name)))
        {
            SetException(name);
        }
    }

    /// <param name="text">An entry from its message on, or a field.</param>
    [MethodImpl(Hot.Path)]
    public void Read(ReadOnlySpan<byte> text)
    {
        int first = 0, previous = 0;
        Frame frame = default;
        for (int at = 0; at < text.Length && !frame.Exists;)
        {
            previous = first;
            first = at;
            frame = Frame.Of(AsciiText.NextLine(text, ref at), rules);
        }

        switch (frame.Language)
        {
            case Language.None:
                SetException(Thrown(text, hasFrames: false));
                break;
            case Language.Python:
                ReadPython(text[first..]);
                break;
            case Language.Go:
                ReadGo(text[..first], text[previous..]);
                break;
            default:
                SetException(Thrown(text[..first], hasFrames: true));
                ReadInnermostFirst(text, first);
                break;
        }
    }

    // The exception that the lines above the first frame name. .NET names the inner ones there too, the root last.
    [MethodImpl(Hot.Path)]
    private ReadOnlySpan<byte> Thrown(ReadOnlySpan<byte> head, bool hasFrames)
    {
        ReadOnlySpan<byte> sure = default, likely = default, inner = default, within = default;
        for (int at = 0; at < head.Length;)
        {
            bool isFirst = at == 0;
            ReadOnlySpan<byte> line =
                Utf8Text.Trim(AsciiText.NextLine(head, ref at)), name = ExceptionNames.AtStart(line);
            bool isSure = _names.IsSure(name) && (hasFrames || ExceptionNames.IsQualified(name));
            if (isSure && !isFirst && sure.IsEmpty)
            {
                sure = name;
            }

            if (hasFrames && ExceptionNames.IsQualified(name) && !isFirst && likely.IsEmpty)
            {
                likely = name;
            }

            bool isUnnamed = hasFrames && sure.IsEmpty && likely.IsEmpty;
            if (isUnnamed && _names.Within(line) is { IsEmpty: false } found)
            {
                within = found;
            }

            for (int arrow; (arrow = line.IndexOf("---> "u8)) >= 0;)
            {
                line = line[(arrow + 5)..];
                if (ExceptionNames.AtStart(line) is var next && ExceptionNames.IsQualified(next))
                {
                    inner = next;
                }
            }
        }

        ReadOnlySpan<byte> named = !inner.IsEmpty ? inner : !sure.IsEmpty ? sure : !likely.IsEmpty ? likely : within;
        return named.IsEmpty && hasFrames ? ExceptionNames.AtStart(head[..AsciiText.EndOfLine(head, 0)]) : named;
    }

    // .NET, Java, Node and PHP. A cause that follows is nearer the root, and one that wraps is not.
    [MethodImpl(Hot.Path)]
    private void ReadInnermostFirst(ReadOnlySpan<byte> text, int at)
    {
        ReadOnlySpan<byte> thrownIn = PhpFrames.FileOfThrow(text[..at]);
        bool hasFrame = false, hasOwn = false, isSuppressed = false;
        while (at < text.Length)
        {
            ReadOnlySpan<byte> line = AsciiText.NextLine(text, ref at);
            ReadOnlySpan<byte> trimmed = line[AsciiText.SkipBlanks(line, 0)..];
            Link link = rules.Links.Find(trimmed, _match);
            isSuppressed = link == Link.Aside || (isSuppressed && trimmed.Length < line.Length);
            if (isSuppressed || (hasOwn && trimmed.At(0) == 'a'))
            {
                continue;
            }

            if (link is Link.Cause or Link.Previous)
            {
                SetException(link == Link.Previous ? _names.Within(trimmed) : ExceptionNames.AtStart(trimmed[_match.End..]));
                thrownIn = PhpFrames.FileOfThrow(trimmed);
                hasFrame = false;
                hasOwn = false;
            }
            else if (link == Link.Wrapper)
            {
                thrownIn = PhpFrames.FileOfThrow(trimmed);
            }
            else if (!hasOwn && Frame.Of(line, rules) is { Exists: true } frame)
            {
                hasOwn = frame.Language == Language.Php ? PhpFrames.IsOwn(frame, thrownIn, rules.Frameworks) : IsOwn(frame);
                Note(frame.Function, isInnermost: !hasFrame, hasOwn);
                hasFrame = true;
                thrownIn = frame.File;
            }
        }
    }

    // The root cause comes first, with its outermost frame first and its name last.
    [MethodImpl(Hot.Path)]
    private void ReadPython(ReadOnlySpan<byte> text)
    {
        bool isRoot = true;
        for (int at = 0; at < text.Length;)
        {
            ReadOnlySpan<byte> line = AsciiText.NextLine(text, ref at);

            // A group of exceptions has a margin, and is not the cause: its first member is.
            int margin = line.IndexOf("| "u8) is var bar and >= 0 && AsciiText.SkipBlanks(line, 0) == bar ? bar + 2 : 0;
            line = line[margin..];
            if (Frame.Of(line, rules) is { Language: Language.Python } frame)
            {
                Note(frame.Function, isInnermost: isRoot, !rules.Frameworks.HaveFile(frame.File));
            }
            else if (!AsciiText.IsBlank(line.At(0)) && ExceptionNames.AtStart(line) is { IsEmpty: false } name
                && !name.SequenceEqual("Traceback"u8) && !name.EndsWith("ExceptionGroup"u8))
            {
                SetException(isRoot ? name : default);
                isRoot = false;
                if (_own.Length > 0)
                {
                    at = text.Length;
                }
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
            if (line.StartsWith("created by "u8) || (line.StartsWith("goroutine "u8) && !IsEmpty))
            {
                break;
            }

            if (Frame.Of(line, rules) is not { Language: Language.Go } frame)
            {
                call = line.At(line.Length - 1) == ')' ? line[..Math.Max(0, line.LastIndexOf((byte)'('))] : line;
            }
            else if (call.SequenceEqual("panic"u8))
            {
                hasPanicked = true;
                _own.Length = 0;
                _innermost.Length = 0;
            }
            else if (_own.Length == 0)
            {
                Note(call, _innermost.Length == 0, !rules.Frameworks.HaveFunction(call) && !rules.Frameworks.HaveFile(frame.File));
            }
        }

        SetException(head.IndexOf("runtime error: "u8) >= 0 ? "runtime error"u8
            : head.StartsWith("fatal error: "u8) ? "fatal error"u8
            : hasPanicked ? "panic"u8 : default);
    }

    private bool IsOwn(Frame frame) =>
        frame.File.IsEmpty ? !rules.Frameworks.HaveFunction(frame.Function) : !rules.Frameworks.HaveFile(frame.File);

    private void Note(ReadOnlySpan<byte> function, bool isInnermost, bool isOwn)
    {
        if (isInnermost)
        {
            FunctionNames.Append(_innermost.Clear(), function);
        }

        if (isOwn)
        {
            FunctionNames.Append(_own.Clear(), function);
        }
    }

    private void SetException(ReadOnlySpan<byte> name)
    {
        if (!name.IsEmpty)
        {
            FunctionNames.AppendType(_exception.Clear(), name);
        }
    }
}
