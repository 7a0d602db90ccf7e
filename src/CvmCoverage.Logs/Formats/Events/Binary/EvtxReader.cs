using System.Runtime.CompilerServices;

namespace CvmCoverage.Formats;

/// <summary>The events in a block of whole chunks.</summary>
internal sealed class EvtxReader : EventReader
{
    private readonly BinXmlLoader _loader;
    private ChunkWalk? _opened;

    private EvtxReader(PropertyLedger wanted, Origin origin)
        : base(wanted, origin) => _loader = new BinXmlLoader(Event.Tree);

    public static RecordFormat Format { get; } =
        new(FormatKind.Evtx, "a Windows event log", (wanted, origin) => new EvtxReader(wanted, origin));

    public override int LinesConsumed => 0;

    private ReadOnlySpan<byte> Chunk
    {
        [MethodImpl(Hot.Inline)]
        get => new(Block.Bytes, Consumed, ChunkHeader.ChunkSize);
    }

    public override void Open(Block block, object? context)
    {
        base.Open(block, context);
        _loader.Forget();
        _opened = null;
    }

    [MethodImpl(Hot.Path)]
    public override bool Read()
    {
        for (; Consumed < Block.Length; Consumed += ChunkHeader.ChunkSize)
        {
            ChunkWalk walk = _opened ?? new ChunkWalk(new ChunkHeader(Chunk));
            if (walk.TryNext(Chunk, out RecordPlace record))
            {
                _opened = walk;
                Place = record with { Start = Consumed + record.Start };
                return true;
            }

            walk.Conclude(Chunk, Findings);
            _opened = null;
        }

        return false;
    }

    public override (string? Path, long? LineNumber) SourceAt(RecordPlace place) => (Origin.Path, null);

    [MethodImpl(Hot.Path)]
    protected override bool TryParse()
    {
        if (TryLoad(Place))
        {
            return true;
        }

        ChunkWalk walk = _opened!.Value;
        walk.Lose();
        _opened = walk;
        return false;
    }

    [MethodImpl(Hot.Path)]
    protected override bool TryLoad(RecordPlace place) => _loader.TryLoad(Block.Bytes, place) && Event.TryAdopt();
}
