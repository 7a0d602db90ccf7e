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
            LineRole.Blank or LineRole.Indented => !isSyslog || hasBegun || Frame.Of(content, rules).Exists,
            LineRole.TracePart => hasBegun || line.Trace != TraceLine.Chain,
            LineRole.TraceStart => open.Trace == TraceState.AwaitsName || (isSyslog && !hasBegun),
            _ when open.Envelope == EnvelopeKind.Syslog && !isSyslog => true,
            _ => HasPlain(open.Trace, content),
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
        LineRole.Indented when state == TraceState.None => Frame.Of(content, rules).Language switch
        {
            Language.None => TraceState.None,
            Language.Python => TraceState.AwaitsName,
            _ => TraceState.InFrames,
        },
        _ => state,
    };

    private bool HasPlain(TraceState state, ReadOnlySpan<byte> content) => state switch
    {
        TraceState.None => false,
        TraceState.AwaitsSource => true,
        TraceState.AwaitsName when ExceptionNames.IsQualified(ExceptionNames.AtStart(content)) => true,
        TraceState.InGoFrames when content[^1] == ')' => true,
        _ => rules.TraceTails.Find(content, _match) || Frame.Of(content, rules).Exists,
    };
}
