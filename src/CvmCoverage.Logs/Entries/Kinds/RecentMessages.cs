using System.Runtime.CompilerServices;

namespace CvmCoverage.Entries;

/// <summary>
/// What recent messages became. Most messages differ from an earlier one only in digits that the rules mask without
/// reading them, and so need not go through the rules again. It changes no result.
/// </summary>
internal sealed class RecentMessages
{
    private const int SlotCount = 2048;
    private const int LongestMessage = 256;

    private Slot?[]? _slots;

    // The last message with 0 for each digit, and the slot of that shape.
    private readonly byte[] _shape = new byte[LongestMessage];
    private int _slot;

    /// <summary>The result is valid until the next call of <see cref="Keep"/>.</summary>
    [MethodImpl(Hot.Path)]
    public bool TryFind(ReadOnlySpan<byte> message, out ReadOnlySpan<byte> result)
    {
        result = default;
        if (message.Length > LongestMessage)
        {
            return false;
        }

        Span<byte> shape = _shape.AsSpan(0, message.Length);
        LineKernels.ZeroDigits(message, shape);
        _slot = (int)(XxHash64.Hash(shape) % SlotCount);
        if ((_slots ??= new Slot?[SlotCount])[_slot] is not { } slot || !slot.Shape.SequenceEqual(shape))
        {
            return false;
        }

        result = slot.Result;
        return slot.HasDigitsOf(message);
    }

    /// <summary>Remembers the message that <see cref="TryFind"/> has just missed.</summary>
    /// <param name="read">The places of the digits on whose values the result depends.</param>
    [MethodImpl(Hot.Path)]
    public void Keep(ReadOnlySpan<byte> message, List<(int Start, int End)> read, ReadOnlySpan<byte> result)
    {
        if (message.Length <= LongestMessage)
        {
            (_slots![_slot] ??= new Slot()).Fill(_shape.AsSpan(0, message.Length), message, read, result);
        }
    }

    // One buffer holds the shape, the result, and then a place and a value for each byte that was read.
    private sealed class Slot
    {
        private readonly TextBuffer _bytes = new();
        private int _shapeEnd;
        private int _resultEnd;

        public ReadOnlySpan<byte> Shape
        {
            [MethodImpl(Hot.Inline)]
            get => _bytes.Text[.._shapeEnd];
        }

        public ReadOnlySpan<byte> Result
        {
            [MethodImpl(Hot.Inline)]
            get => _bytes.Text[_shapeEnd.._resultEnd];
        }

        [MethodImpl(Hot.Inline)]
        public bool HasDigitsOf(ReadOnlySpan<byte> message)
        {
            for (ReadOnlySpan<byte> read = _bytes.Text[_resultEnd..]; !read.IsEmpty; read = read[2..])
            {
                if (message[read[0]] != read[1])
                {
                    return false;
                }
            }

            return true;
        }

        [MethodImpl(Hot.Inline)]
        public void Fill(
            ReadOnlySpan<byte> shape, ReadOnlySpan<byte> message, List<(int, int)> read, ReadOnlySpan<byte> result)
        {
            _bytes.Clear().Append(shape);
            _bytes.Append(result);
            _shapeEnd = shape.Length;
            _resultEnd = _bytes.Length;
            foreach ((int start, int end) in read)
            {
                for (int at = start; at < end; at++)
                {
                    _bytes.Append((byte)at);
                    _bytes.Append(message[at]);
                }
            }
        }
    }
}
