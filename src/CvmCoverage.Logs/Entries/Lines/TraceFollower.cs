using System.Runtime.CompilerServices;

namespace CvmCoverage.Entries;

/// <summary>Follows a stack trace line by line, to tell where it ends.</summary>
internal sealed class TraceFollower(RuleBook rules)
{
    private readonly ShapeMatch _match = new(rules);

    /// <summary>Whether a line with no heading goes on with the trace of an entry, or begins it.</summary>
    [MethodImpl(Hot.Path)]
    public bool Has(in OpenEntry open, in EntryLine line, ReadOnlySpan<byte> content)
    {
        // Every line of syslog is a message of its own, indented or not, unless it is part of a trace.
        bool isSyslog = line.Envelope == EnvelopeKind.Syslog;
        bool hasBegun = open.Trace != TraceState.None;
        return line.Role switch
        {
            LineRole.Blank or LineRole.Indented => !isSyslog || hasBegun || Frame.Of(content, _match).Exists,
            LineRole.TracePart => hasBegun || line.Trace != TraceLine.Chain || open.HasHeading,
            LineRole.TraceStart => open.Trace == TraceState.AwaitsName || (isSyslog && !hasBegun),
            _ when open.Envelope == EnvelopeKind.Syslog && !isSyslog => true,
            _ => HasPlain(open.Trace, content) || (rules.Version >= 2 && StartsFrames(content)),
        };
    }

    /// <summary>What may come next, once a line has been added.</summary>
    [MethodImpl(Hot.Path)]
    public TraceState After(TraceState state, in EntryLine line, ReadOnlySpan<byte> content) => line.Role switch
    {
        LineRole.Crash when line.QuotesSource => TraceState.AwaitsSource,
        LineRole.Crash => (char)content[^1] is ':' or '.' ? TraceState.AwaitsName : TraceState.InFrames,
        _ when state == TraceState.AwaitsSource => TraceState.AwaitsName,
        LineRole.TraceStart or LineRole.TracePart => line.Trace switch
        {
            TraceLine.Traceback or TraceLine.Chain => TraceState.AwaitsName,
            TraceLine.Goroutine => TraceState.InGoFrames,
            _ => TraceState.InFrames,
        },
        LineRole.Plain when state == TraceState.AwaitsName => TraceState.InFrames,
        LineRole.Failure when state == TraceState.AwaitsName && !AsciiText.IsBlank(content[0]) => TraceState.InFrames,
        LineRole.Plain when state == TraceState.None && rules.Version >= 2 => StateOfFirst(content),
        LineRole.Indented when state == TraceState.None => StateOfFirst(content),
        _ => state,
    };

    private TraceState StateOfFirst(ReadOnlySpan<byte> content) => Frame.Of(content, _match).Language switch
    {
        Language.None => IsGoCall(content) ? TraceState.InGoFrames : TraceState.None,
        Language.Python => TraceState.AwaitsName,
        _ => TraceState.InFrames,
    };

    // PHP, PowerShell and Ruby write frames with no indent, straight under the message.
    private bool StartsFrames(ReadOnlySpan<byte> content) => Frame.Of(content, _match).Exists || IsGoCall(content);

    // zap writes a trace with no "goroutine" above it, and its calls with no brackets: "main.(*Cart).add".
    private bool IsGoCall(ReadOnlySpan<byte> content) => rules.GoCalls.Find(content, _match);

    private bool HasPlain(TraceState state, ReadOnlySpan<byte> content) => state switch
    {
        TraceState.None => false,
        TraceState.AwaitsSource => true,
        TraceState.AwaitsName when ExceptionNames.IsQualified(ExceptionNames.AtStart(content)) => true,
        TraceState.AwaitsName when rules.Version >= 2 && !ExceptionNames.AtStart(content).IsEmpty => true,
        TraceState.InGoFrames when content[^1] == ')' => true,
        _ => rules.TraceTails.Find(content, _match) || Frame.Of(content, _match).Exists,
    };
}
