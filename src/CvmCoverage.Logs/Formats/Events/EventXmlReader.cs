using System.Runtime.CompilerServices;
using System.Text;
using System.Xml;

namespace CvmCoverage.Formats;

/// <summary>
/// The Event elements of XML, as Event Viewer saves it, or as wevtutil prints it with no root. Each is parsed by
/// itself, so nothing outside it, such as a DTD, is ever looked at.
/// </summary>
internal sealed class EventXmlReader(PropertyLedger wanted, Origin origin) : EventReader(wanted, origin)
{
    private const int NeedsMore = -1;

    private static readonly byte[][] Skipped = AsciiText.List("<!--|-->|<![CDATA[|]]>");

    private string _problem = "";

    public static RecordFormat Format { get; } =
        new(FormatKind.EventXml, "events in XML", (wanted, origin) => new EventXmlReader(wanted, origin));

    public static bool Fits(ReadOnlySpan<byte> preview)
    {
        ReadOnlySpan<byte> text = preview[JsonScanner.SkipSpace(preview, 0)..];
        bool hasEvent =
            (text.IndexOf("<Event>"u8) >= 0 || text.IndexOf("<Event xmlns"u8) >= 0) && text.IndexOf("<System"u8) > 0;
        bool isEmpty = text.IndexOf("<Events></Events>"u8) >= 0 || text.IndexOf("<Events/>"u8) >= 0;
        return text.At(0) == '<' && !AsciiText.IsDigit(text.At(1)) && text.At(2) != '[' && (hasEvent || isEmpty);
    }

    [MethodImpl(Hot.Path)]
    public override bool Read()
    {
        ReadOnlySpan<byte> text = Unread;
        int start = NeedsMore, at = 0;
        for (int depth = 0, found; (found = text[at..].IndexOf((byte)'<')) >= 0;)
        {
            int open = at + found, length = TagLength(text[open..]);
            if (length == NeedsMore)
            {
                return Stop(start == NeedsMore ? open : start, isInEvent: start != NeedsMore);
            }

            at = open + length;
            int change = DepthChange(text[open..at]);
            if (depth == 0 && change > 0)
            {
                start = open;
            }

            depth = Math.Max(0, depth + change);
            if (depth == 0 && start != NeedsMore)
            {
                Consumed += start;
                Take(at - start, at - start);
                return true;
            }
        }

        return Stop(start == NeedsMore ? text.Length : start, isInEvent: start != NeedsMore);
    }

    protected override bool TryParse() => TryLoad(Place) || Reject(_problem);

    protected override bool TryLoad(RecordPlace place)
    {
        try
        {
            XmlTextLoader.Load(Event.Tree, Encoding.UTF8.GetString(TextAt(place)));
            _problem = "it has no System element";
            return Event.TryAdopt();
        }
        catch (Exception error) when (error is XmlException or InvalidDataException)
        {
            _problem = "it is not valid XML, or uses an entity of a DTD, which is never resolved";
            return false;
        }
    }

    private static int TagLength(ReadOnlySpan<byte> text)
    {
        for (int kind = 0; text.At(1) == '!' && kind < Skipped.Length; kind += 2)
        {
            if (text.StartsWith(Skipped[kind]))
            {
                return text.IndexOf(Skipped[kind + 1]) is var end and >= 0 ? end + Skipped[kind + 1].Length : NeedsMore;
            }
        }

        return text.IndexOf((byte)'>') is var close and >= 0 ? close + 1 : NeedsMore;
    }

    private static int DepthChange(ReadOnlySpan<byte> tag)
    {
        bool opens =
            tag.StartsWith("<Event"u8) && (char)tag.At(6) is '>' or ' ' or '\t' or '\r' or '\n' && tag[^2] != '/';
        return opens ? 1 : tag.SequenceEqual("</Event>"u8) ? -1 : 0;
    }

    private bool Stop(int keptFrom, bool isInEvent)
    {
        Consumed += keptFrom;
        if (isInEvent && Block.IsFinal)
        {
            Findings.Add(Finding.Malformed, Consumed, "the file ends inside an event");
            Consumed = Block.Length;
        }

        return false;
    }
}
