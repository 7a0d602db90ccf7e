using System.Runtime.CompilerServices;

namespace CvmCoverage.Entries;

/// <summary>
/// From version 2 on, a line with no heading is an entry of its own unless it is known to go on with the one above.
/// This knows when it is, and keeps track of what the entry above has left open.
/// </summary>
internal sealed class Continuations(RuleBook rules, TraceFollower traces)
{
    // A colon or a stray bracket takes no more lines of plain text than this, so that neither hides much.
    private const int MostTrusted = 100;

    // A line that ends in a space may have been wrapped if it is this long, and one of an error record if it is longer.
    private const int ShortestWrapped = 40;
    private const int ShortestFull = 60;

    private readonly ShapeMatch _match = new(rules);

    /// <summary>The row by which a line is part of a passage, if there is one.</summary>
    [MethodImpl(Hot.Inline)]
    public static Mark? PartOf(Passage passage, ReadOnlySpan<byte> content, ShapeMatch match) =>
        passage == Passage.None ? null : match.Rules.PartsOf(passage).Find(content, match);

    /// <param name="isEntryByItself">It is a record with a level, or with a time and a message.</param>
    [MethodImpl(Hot.Path)]
    public bool Has(in OpenEntry open, in EntryLine line, ReadOnlySpan<byte> content, bool isEntryByItself)
    {
        if (PartFor(open, line, content) is not null)
        {
            return true;
        }

        if (line.Mark is { Continues: true } mark)
        {
            return mark.Level == Level.None || open.Level is Level.None or >= Level.Warning;
        }

        return line.Role switch
        {
            LineRole.Heading => open.AwaitsLevel && !line.Heading.Stamp.Exists,
            LineRole.Failure => IsQuoted(open, content),
            LineRole.Crash => open.Trace == TraceState.AwaitsName,
            LineRole.Record when isEntryByItself => open is { Depth: > 0, Promise: Promise.Element, IsRecord: false },
            LineRole.Record => !open.IsRecord && IsPromised(open, line, content),
            LineRole.TraceStart => HasTrace(open, line, content),
            LineRole.Plain when line.Mark is { Next: not (Passage.None or Passage.MaybeErrorRecord) } => false,
            LineRole.Plain when line.Mark is { Next: Passage.MaybeErrorRecord } && open.Depth == 0 => false,
            _ => traces.Has(open, line, content) || IsPromised(open, line, content),
        };
    }

    [MethodImpl(Hot.Inline)]
    public static void Open(ref OpenEntry open, in EntryLine line, ReadOnlySpan<byte> content)
    {
        open.HasHeading = line.Role is LineRole.Heading or LineRole.Record;
        open.Level = line.Role == LineRole.Crash ? Level.Fatal : line.Heading.Level;
        open.Passage = line.Mark?.Next ?? Passage.None;
        open.HasParts = open.Passage != Passage.None;
        open.Depth = Brackets.OpenAfter(0, content);
        bool lacksMessage = line.Role == LineRole.Heading && line.Heading.End >= content.Length;
        open.Promise = lacksMessage ? Promise.OneLine : PromiseOf(open, line, content);
    }

    /// <summary>Comes before the entry's trace has taken note of the line.</summary>
    [MethodImpl(Hot.Path)]
    public void Extend(ref OpenEntry open, in EntryLine line, ReadOnlySpan<byte> content)
    {
        if (line.Role == LineRole.Blank)
        {
            open.Passage = Passage.None;
            if (open.Promise != Promise.Element)
            {
                open.Promise = Promise.None;
            }

            return;
        }

        if ((PartFor(open, line, content) ?? line.Mark) is { } mark && (mark.Continues || mark.In != Passage.None))
        {
            open.Passage = mark.Next;
            open.HasParts = true;
            if (open.Level == Level.None)
            {
                open.Level = mark.Level;
            }
            open.Depth = 0;
            open.Promise = Promise.None;
            open.Trusted += mark.Yields ? 1 : 0;
            return;
        }

        if (line.Role == LineRole.Heading)
        {
            open.Level = line.Heading.Level;
        }

        if (open.Passage == Passage.Reason)
        {
            open.Passage = Passage.None;
        }

        // The text that a colon has introduced goes on for as long as it has no indent.
        bool isText = line.Role is LineRole.Plain or LineRole.Record && !Frame.Of(content, _match).Exists;
        bool keepsPromise = isText && open is { Promise: Promise.Text, Depth: 0 };
        open.Trusted += isText && !LooksLikeJson(content) ? 1 : 0;
        open.Depth = Brackets.OpenAfter(open.Depth, content);
        if (!keepsPromise || open.Depth > 0)
        {
            open.Promise = PromiseOf(open, line, content);
        }
    }

    private static bool LooksLikeJson(ReadOnlySpan<byte> content) =>
        (char)content.At(AsciiText.SkipBlanks(content, 0)) is '"' or '{' or '}' or '[' or ']';

    // A failure is only quoted in JSON, and in the lines of source that a traceback shows.
    private static bool IsQuoted(in OpenEntry open, ReadOnlySpan<byte> content) =>
        (open.Depth > 0 && content.At(AsciiText.SkipBlanks(content, 0)) is (byte)'"' or (byte)'{')
        || open.Trace == TraceState.AwaitsSource
        || (open.Trace == TraceState.AwaitsName
            && (AsciiText.IsBlank(content[0]) || ExceptionNames.AtStart(content).Length > 0));

    private static bool IsPromised(in OpenEntry open, in EntryLine line, ReadOnlySpan<byte> content)
    {
        if (open.Depth > 0 && LooksLikeJson(content))
        {
            return true;
        }

        // Every line of syslog is a message of its own.
        return (open.Depth > 0 || open.Promise is Promise.OneLine or Promise.Text)
            && open.Trusted < MostTrusted
            && line.Envelope != EnvelopeKind.Syslog;
    }

    [MethodImpl(Hot.Inline)]
    private static Promise PromiseOf(in OpenEntry open, in EntryLine line, ReadOnlySpan<byte> content)
    {
        int end = content.Length;
        while (AsciiText.IsBlank(content.At(end - 1)))
        {
            end--;
        }

        char last = (char)content.At(end - 1);
        if (last is '[' or ',' && open.Depth > 0)
        {
            return Promise.Element;
        }

        bool introduces = last == ':' && line.Role != LineRole.Indented && line.Trace == TraceLine.None;
        if (introduces || AwaitsFrames(open, line, content))
        {
            return Promise.Text;
        }

        bool endsInSpace = content.Length == end + 1;
        bool isWrapped = open.Passage == Passage.MaybeErrorRecord
            ? endsInSpace || end >= ShortestFull
            : endsInSpace && end >= ShortestWrapped && !open.HasHeading && line.Role != LineRole.Indented;
        return isWrapped ? Promise.OneLine : Promise.None;
    }

    // An exception's message may have several lines, and its frames come after the last. Python's have come before.
    [MethodImpl(Hot.Inline)]
    private static bool AwaitsFrames(in OpenEntry open, in EntryLine line, ReadOnlySpan<byte> content) =>
        line.Role switch
        {
            LineRole.TraceStart when open.HasHeading => open.Trace == TraceState.None,
            LineRole.TraceStart => open is { Level: Level.Fatal, Trace: TraceState.AwaitsName },
            LineRole.Crash => content.IndexOf("Exception: "u8) > 0,
            _ => false,
        };

    [MethodImpl(Hot.Inline)]
    private Mark? PartFor(in OpenEntry open, in EntryLine line, ReadOnlySpan<byte> content)
    {
        if (line.Role == LineRole.Blank || PartOf(open.Passage, content, _match) is not { } part)
        {
            return null;
        }

        // The start of a passage that has a level is never a part, and a part that yields is only ever plain text.
        if (line.Mark is { Level: not Level.None, Next: not Passage.None, Continues: false })
        {
            return null;
        }

        bool isPlain = line.Role is LineRole.Plain or LineRole.Indented && !Frame.Of(content, _match).Exists;
        bool startsPassage = line.Mark is { Continues: false, Next: not (Passage.None or Passage.MaybeErrorRecord) };
        return !part.Yields || (isPlain && !startsPassage && open.Trusted < MostTrusted) ? part : null;
    }

    // A runtime reports an uncaught exception with "Traceback", or with a name that has no namespace: "TypeError: a".
    // A logger writes the exception of an entry with its namespace.
    private bool HasTrace(in OpenEntry open, in EntryLine line, ReadOnlySpan<byte> content)
    {
        if (open.Trace == TraceState.AwaitsName || (open.Depth > 0 && open.Level >= Level.Warning))
        {
            return true;
        }

        if (line.Trace != TraceLine.Traceback && ExceptionNames.IsQualified(ExceptionNames.AtStart(content)))
        {
            return (open.HasHeading && !open.IsRecord) || traces.Has(open, line, content)
                || open.Promise == Promise.Text;
        }

        // "Error: a" is a failure of its own, unless it may well be what the entry above is about.
        Level least = line.Heading.Exists && open.Promise != Promise.Text ? Level.Error : Level.Warning;
        return open is { Trace: TraceState.None, HasHeading: true, IsTitled: false, IsRecord: false }
            && open.Level >= least;
    }
}
