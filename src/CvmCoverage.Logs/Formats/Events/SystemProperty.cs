using System.Globalization;
using System.Runtime.CompilerServices;

namespace CvmCoverage.Formats;

/// <summary>
/// A property of Get-WinEvent's EventLogRecord, and where the System element of the event's XML has it.
/// </summary>
/// <param name="Parse">Makes the property's value of the XML's text, or null if that is no such value.</param>
internal sealed record SystemProperty(string Name, string Element, string? Attribute, Func<string, object?> Parse)
{
    public static readonly SystemProperty[] All =
    [
        new("TimeCreated", "TimeCreated", "SystemTime", text => Time(text)),
        new("ProviderName", "Provider", "Name", Text),
        new("Id", "EventID", null, text => Number(text)),
        new("Level", "Level", null, text => Number(text)),
        new("RecordId", "EventRecordID", null, text => Number64(text)),
        new("MachineName", "Computer", null, Text),
        new("LogName", "Channel", null, Text),
        new("UserId", "Security", "UserID", Text),
        new("ProviderId", "Provider", "Guid", text => Identifier(text)),
        new("Qualifiers", "EventID", "Qualifiers", text => Number(text)),
        new("Version", "Version", null, text => Number(text)),
        new("Task", "Task", null, text => Number(text)),
        new("Opcode", "Opcode", null, text => Number(text)),
        new("Keywords", "Keywords", null, text => Number64(text)),
        new("ProcessId", "Execution", "ProcessID", text => Signed(text)),
        new("ThreadId", "Execution", "ThreadID", text => Signed(text)),
        new("ActivityId", "Correlation", "ActivityID", text => Identifier(text)),
        new("RelatedActivityId", "Correlation", "RelatedActivityID", text => Identifier(text)),
    ];

    private readonly bool _isText = Parse == Text;

    public static SystemProperty TimeCreated => All[0];

    public static SystemProperty Level => All[3];

    public static SystemProperty? Named(string name) =>
        Array.Find(All, property => property.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    /// <summary>Appends the text that the property's value has.</summary>
    [MethodImpl(Hot.Path)]
    public void Append(TextBuffer target, XmlTree tree, XmlPlace system)
    {
        int start = target.Length;
        AppendWritten(target, tree, system);
        ReadOnlySpan<byte> written = target.Text[start..];
        // A number of ten digits may be too large for the property's type.
        bool isPlainNumber = AsciiText.IsWholeNumber(written) && written.Length < 10
            && (written[0] != '0' || written.Length == 1);
        if (!_isText && !isPlainNumber && ValueOf(tree, system) is IFormattable value)
        {
            target.Length = start;
            target.Append(InvariantText.Of(value));
        }
    }

    public object? ValueOf(XmlTree tree, XmlPlace system)
    {
        var written = new TextBuffer();
        AppendWritten(written, tree, system);
        return written.Length == 0 ? null : Parse(written.ToString().Trim()) ?? written.ToString();
    }

    [MethodImpl(Hot.Inline)]
    public XmlPlace? PlaceIn(XmlTree tree, XmlPlace system)
    {
        XmlPlace? found = tree.Find(system, NodeKind.Element, Element);
        return found is { } element && Attribute is not null
            ? tree.Find(element, NodeKind.Attribute, Attribute)
            : found;
    }

    private static string Text(string text) => text;

    private static Guid? Identifier(string text) => Guid.TryParse(text, out Guid identifier) ? identifier : null;

    private static int? Number(string text) =>
        Number64(text) is >= int.MinValue and <= int.MaxValue and var number ? (int)number : null;

    // Get-WinEvent casts these 32 bits to an int, so 0xFFFFFFFF is -1.
    private static int? Signed(string text) =>
        Number64(text) is >= int.MinValue and <= uint.MaxValue and var number ? unchecked((int)number) : null;

    private static long? Number64(string text)
    {
        bool isHex = text.StartsWith("0x", StringComparison.OrdinalIgnoreCase);
        NumberStyles style = isHex ? NumberStyles.AllowHexSpecifier : NumberStyles.AllowLeadingSign;
        string digits = text.Substring(isHex ? 2 : 0);
        return long.TryParse(digits, style, CultureInfo.InvariantCulture, out long number) ? number : null;
    }

    private static DateTime? Time(string text)
    {
        const DateTimeStyles AsUtc = DateTimeStyles.AssumeUniversal | DateTimeStyles.AdjustToUniversal;
        bool isTime = DateTime.TryParse(text, CultureInfo.InvariantCulture, AsUtc, out DateTime time);
        return isTime ? time.ToLocalTime() : null;
    }

    [MethodImpl(Hot.Inline)]
    private void AppendWritten(TextBuffer target, XmlTree tree, XmlPlace system)
    {
        if (PlaceIn(tree, system) is { } place)
        {
            tree.AppendText(target, place);
        }
    }
}
