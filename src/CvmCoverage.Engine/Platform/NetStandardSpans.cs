#if !NET
// .NET Framework gets spans from System.Memory.dll, which the module must not ship. These stand-ins, over arrays,
// let the engine be written once. They have only the members that it uses.
namespace System;

internal readonly ref struct Span<T>(T[] array, int start, int length)
{
    private readonly ArraySegment<T> _segment = new(array, start, length);

    public int Length => _segment.Count;

    public ref T this[int index] => ref _segment.Array[_segment.Offset + SpanBounds.Index(index, Length)];

    public ArraySegment<T> Segment => _segment;

    public static implicit operator Span<T>(T[] array) => new(array, 0, array.Length);

    public static implicit operator ReadOnlySpan<T>(Span<T> span) =>
        new(span._segment.Array ?? [], span._segment.Offset, span.Length);

    public T[] ToArray() => [.. _segment];

    public Span<T> Slice(int from) => Slice(from, Length - from);

    public Span<T> Slice(int from, int count) =>
        new(_segment.Array ?? [], _segment.Offset + SpanBounds.Range(from, count, Length), count);
}

internal readonly ref struct ReadOnlySpan<T>(T[] array, int start, int length)
{
    private readonly T[]? _array = array;

    public int Length { get; } = length;

    public bool IsEmpty => Length == 0;

    public ArraySegment<T> Segment => new(_array ?? [], start, Length);

    public ref readonly T this[int index] => ref _array![start + SpanBounds.Index(index, Length)];

    public static implicit operator ReadOnlySpan<T>(T[] array) => new(array, 0, array.Length);

    public ReadOnlySpan<T> Slice(int from) => Slice(from, Length - from);

    public ReadOnlySpan<T> Slice(int from, int count) =>
        new(_array ?? [], start + SpanBounds.Range(from, count, Length), count);

    public void CopyTo(Span<T> target) =>
        Array.Copy(_array ?? [], start, target.Slice(0, Length).Segment.Array, target.Segment.Offset, Length);

    public T[] ToArray() => [.. Segment];

    public ArraySegmentEnumerator GetEnumerator() => new(this);

    internal ref struct ArraySegmentEnumerator(ReadOnlySpan<T> span)
    {
        private readonly ReadOnlySpan<T> _span = span;
        private int _index = -1;

        public readonly T Current => _span[_index];

        public bool MoveNext() => ++_index < _span.Length;
    }
}

internal static class SpanBounds
{
    public static int Index(int index, int length) =>
        (uint)index < (uint)length ? index : throw new ArgumentOutOfRangeException(nameof(index));

    public static int Range(int from, int count, int length) =>
        (ulong)(uint)from + (uint)count <= (uint)length ? from : throw new ArgumentOutOfRangeException(nameof(from));
}
#endif
