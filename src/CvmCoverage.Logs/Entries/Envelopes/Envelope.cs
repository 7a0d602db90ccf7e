using System.Runtime.CompilerServices;

namespace CvmCoverage.Entries;

internal enum EnvelopeKind : byte
{
    None,

    /// <summary>A container runtime's: time, stream, and F for a full line or P for a piece of one.</summary>
    Runtime,

    /// <summary>Docker's JSON lines. What is inside is a JSON string, with its escapes.</summary>
    Docker,

    Compose,

    /// <summary>A collector's time, before every line. An entry's text keeps it.</summary>
    Stamped,
    Syslog,

    CmTrace,
}

/// <summary>What a collector has put around a program's line. Its places are in that line.</summary>
internal struct Envelope
{
    public EnvelopeKind Kind;

    /// <summary>The line goes on in the next envelope of its stream.</summary>
    public bool IsPiece;

    /// <summary>A #012 in it stands for a line feed, even before a digit.</summary>
    public bool HasEscapes;

    public Level Level;
    public Stamp Stamp;
    public int Start;
    public int End;

    /// <summary>Who wrote it: a stream, a container, or a host and a process.</summary>
    public (int Start, int End) Source;

    public (int Start, int End) Host;
    public (int Start, int End) Program;

    /// <summary>Equal for the lines of one writer.</summary>
    public readonly ulong StreamId(ReadOnlySpan<byte> line) => XxHash64.Hash(line[Source.Start..Source.End]);

    /// <summary>What is inside. If that has escapes, it is decoded into the buffer.</summary>
    [MethodImpl(Hot.Inline)]
    public readonly ByteRange ContentOf(ByteRange line, TextBuffer decoded)
    {
        if (Kind != EnvelopeKind.Docker && !HasEscapes)
        {
            return line.Slice(Start, End - Start);
        }

        AppendContent(decoded.Clear(), line.Text);
        return decoded.Range;
    }

    /// <summary>Appends what is inside, without its line end.</summary>
    [MethodImpl(Hot.Path)]
    public readonly void AppendContent(TextBuffer target, ReadOnlySpan<byte> line)
    {
        ReadOnlySpan<byte> content = line[Start..End];
        if (Kind == EnvelopeKind.Docker)
        {
            Escapes.AppendDecoded(target, content, mendsHalves: true);
            return;
        }

        // rsyslog writes a tab as #011, and a line feed as #012.
        for (int at; HasEscapes && (at = content.IndexOf("#01"u8)) >= 0;)
        {
            char last = (char)content.At(at + 3);
            target.Append(content[..at]);
            target.Append(last switch { '1' => "\t"u8, '2' => "\n"u8, '5' => ""u8, _ => "#01"u8 });
            content = content[(at + (last is '1' or '2' or '5' ? 4 : 3))..];
        }

        target.Append(content);
    }
}
