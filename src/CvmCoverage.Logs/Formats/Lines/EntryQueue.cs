using System.Runtime.CompilerServices;

namespace CvmCoverage.Formats;

/// <summary>An entry that lies from one place of a block to another. Other streams' lines may lie between.</summary>
internal struct Draft
{
    public int Start;
    public int End;
    public bool IsClosed;
    public Ties Ties;
    public EntryLine First;

    /// <summary>That of its only line, while it has one line and the envelope's places hold for it.</summary>
    public Envelope Envelope;
    public OpenEntry Open;

    /// <summary>What a reader needs to start at it.</summary>
    public EntryContext Before;
}

/// <summary>
/// The entries that have begun, in order. One is ready once it and all whose lines lie among its own are closed. So a
/// reader can start after the ready ones, and need know nothing of them.
/// </summary>
internal sealed class EntryQueue
{
    /// <summary>An entry is closed once so many later ones have begun, unless it ends in a piece of a line.</summary>
    public const int Patience = 16;

    private Draft[] _drafts = new Draft[64];
    private int _taken;
    private int _ready;
    private int _count;

    // The drafts before this one are closed, and reach this far.
    private int _checked;
    private int _reach;

    public bool HasUnready => _ready < _count;

    public ref Draft FirstUnready => ref _drafts[_ready];

    /// <summary>The one that has yet to be added. Asking for it may change the numbers of the others.</summary>
    public ref Draft Next
    {
        [MethodImpl(Hot.Inline)]
        get
        {
            if (_count == _drafts.Length)
            {
                MakeRoom();
            }

            return ref _drafts[_count];
        }
    }

    public ref Draft this[int number] => ref _drafts[number];

    public void Clear()
    {
        _taken = 0;
        _ready = 0;
        _count = 0;
        _checked = 0;
        _reach = 0;
    }

    /// <summary>The number of the open entry of a stream, or -1.</summary>
    [MethodImpl(Hot.Inline)]
    public int Find(ulong stream)
    {
        for (int number = _count - 1; number >= Math.Max(_checked, _count - Patience - 1); number--)
        {
            if (_drafts[number].Open.Stream == stream)
            {
                return _drafts[number].IsClosed ? -1 : number;
            }
        }

        bool isWaiting =
            _checked < _count && _drafts[_checked] is { IsClosed: false } && _drafts[_checked].Open.Stream == stream;
        return isWaiting ? _checked : -1;
    }

    /// <summary>Adds <see cref="Next"/>.</summary>
    [MethodImpl(Hot.Inline)]
    public ref Draft Add()
    {
        if (_count - Patience >= _checked)
        {
            ref Draft old = ref _drafts[_count - Patience];
            old.IsClosed |= !old.Open.IsPiece;
        }

        return ref _drafts[_count++];
    }

    /// <param name="withPieces">Also those whose last line is not whole.</param>
    [MethodImpl(Hot.Inline)]
    public void CloseAll(bool withPieces)
    {
        for (int number = _checked; number < _count; number++)
        {
            _drafts[number].IsClosed |= withPieces || !_drafts[number].Open.IsPiece;
        }
    }

    /// <summary>The number of the next ready entry that ends within the limit, or -1.</summary>
    [MethodImpl(Hot.Inline)]
    public int Take(int limit)
    {
        while (_checked < _count && _drafts[_checked].IsClosed && _drafts[_checked].End <= limit)
        {
            _reach = Math.Max(_reach, _drafts[_checked++].End);
            if (_checked == _count || _drafts[_checked].Start >= _reach)
            {
                _ready = _checked;
            }
        }

        return _taken < _ready ? _taken++ : -1;
    }

    [MethodImpl(Hot.Aside)]
    private void MakeRoom()
    {
        Draft[] target = 2 * _taken > _count ? _drafts : new Draft[2 * _count];
        Array.Copy(_drafts, _taken, target, 0, _count - _taken);
        _drafts = target;
        _ready -= _taken;
        _checked -= _taken;
        _count -= _taken;
        _taken = 0;
    }
}
