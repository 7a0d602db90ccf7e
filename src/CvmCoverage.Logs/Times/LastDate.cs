using System.Runtime.CompilerServices;

namespace CvmCoverage.Times;

/// <summary>
/// The date that a thread read last. A log's next time is most often on the same day, and then no layout need be tried.
/// </summary>
internal sealed class LastDate
{
    private readonly byte[] _text = new byte[48];
    private Stamp _date;

    /// <summary>From its start up to the time of day. It is 0 until there is one.</summary>
    public int Length { get; private set; }

    public ref readonly Stamp Date => ref _date;

    public string Layout { get; private set; } = "";

    public bool HasWeekday { get; private set; }

    [MethodImpl(Hot.Inline)]
    public bool IsAt(ReadOnlySpan<byte> text, int at) =>
        Length > 0 && text.Length - at > Length && text.Slice(at, Length).SequenceEqual(_text.AsSpan(0, Length));

    public void Keep(ReadOnlySpan<byte> text, in Stamp date, string layout, bool hasWeekday)
    {
        Length = text.Length <= _text.Length ? text.Length : 0;
        text[..Length].CopyTo(_text);
        _date = date;
        Layout = layout;
        HasWeekday = hasWeekday;
    }
}
