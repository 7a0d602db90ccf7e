using System.Runtime.CompilerServices;

namespace CvmCoverage.Formats;

/// <summary>
/// JSON objects, one after another: on lines, indented, glued together or in an array. Whatever is not an object is a
/// malformed record, and reading goes on where the next one seems to start.
/// </summary>
internal class JsonReader : RecordReader
{
    protected const int NeedsMore = -1;

    // No real indent is deeper, and an endless run of spaces must not be carried from block to block.
    private const int IndentLimit = 256;

    private readonly JsonRecord _record;
    private readonly JsonScanner _scanner;
    private readonly bool _isArray;
    private string? _problem;

    protected JsonReader(PropertyLedger wanted, Origin origin, bool isArray, byte[]? prefix = null)
        : base(wanted, origin)
    {
        Fields = _record = new JsonRecord(origin.Rules, prefix);
        _scanner = _record.Scanner;
        _isArray = isArray;
    }

    protected override string TooLongAdvice =>
        "If one object holds all the records, name the field as <array>.<field>, and check that the file is valid "
            + "JSON.";

    public static RecordFormat Format(bool isArray) =>
        new(FormatKind.Json, isArray ? "a JSON array" : "JSON objects",
            (wanted, origin) => new JsonReader(wanted, origin, isArray));

    /// <param name="lines">The first lines that are not blank.</param>
    /// <param name="wantsName">A property is named, so the user expects records.</param>
    public static bool Fits(string[] lines, bool wantsName)
    {
        string start = string.Concat(lines.Take(3).SelectMany(line => line.Where(c => !char.IsWhiteSpace(c)).Take(3)));
        if (start is ['{', '"' or '}', ..] or ['[', '{', '"' or '}', ..] || (wantsName && start == "[]"))
        {
            return true;
        }

        int objects = lines.Count(StartsObject);
        return objects > 0 && (start[0] == '{' || 2 * objects > lines.Length);

        static bool StartsObject(string line) =>
            line.TrimStart() is ['{', .. var rest] && rest.TrimStart() is ['"' or '}', ..];
    }

    [MethodImpl(Hot.Path)]
    public override bool Read()
    {
        ReadOnlySpan<byte> unread = Unread;
        int start = 0;
        while ((char)unread.At(start) is '\n' or '\r' or ' ' or '\t' or ',' or '[' or ']')
        {
            start++;
        }

        return TakeObject(start);
    }

    /// <summary>Makes what starts here in the unread text the current record, if the block has all of it.</summary>
    [MethodImpl(Hot.Inline)]
    protected bool TakeObject(int start)
    {
        ReadOnlySpan<byte> unread = Unread;
        int length = start < unread.Length ? Measure(unread, start) : NeedsMore;
        if (length == NeedsMore)
        {
            Consumed += start - Indent(unread, start);
            return false;
        }

        Consumed += start;
        Take(length, length);
        return true;
    }

    [MethodImpl(Hot.Path)]
    protected override bool TryParse()
    {
        if (_problem is not null)
        {
            return Reject(_problem);
        }

        // Repairing the encoding moves the tokens.
        ByteRange record = CurrentRange;
        _record.Adopt(record);
        return record.Length == Place.Length || _record.TryLoad(record);
    }

    private static int Indent(ReadOnlySpan<byte> text, int start)
    {
        int indent = 0;
        while (indent < IndentLimit && AsciiText.IsBlank(text.At(start - indent - 1)))
        {
            indent++;
        }

        return indent;
    }

    // The length of the record that starts here.
    [MethodImpl(Hot.Inline)]
    private int Measure(ReadOnlySpan<byte> unread, int start)
    {
        ReadOnlySpan<byte> text = unread[start..];
        bool isObject = text[0] == '{';
        if (isObject && _scanner.Scan(text) is var length and not JsonScanner.Failed)
        {
            _problem = null;
            return length;
        }

        if (isObject && _scanner.FailedAt == text.Length && !Block.IsFinal)
        {
            return NeedsMore;
        }

        _problem = isObject ? _scanner.Problem : "it is not a JSON object";
        return MeasureMalformed(text, Indent(unread, start), isObject ? _scanner.FailedAt : 0);
    }

    // A broken object runs on over the lines that are indented more than it is, and takes its closing brace.
    private int MeasureMalformed(ReadOnlySpan<byte> text, int indent, int failedAt)
    {
        for (int at = 1; at < text.Length; at++)
        {
            if (_isArray && at >= failedAt && text[at..] is [(byte)',', (byte)'{', (byte)'"', ..])
            {
                return at;
            }

            if (!AsciiText.IsLineEnd(text[at]))
            {
                continue;
            }

            int next = AsciiText.SkipBlanks(text, at + 1);
            bool startsRecord = next < text.Length && next - at - 1 <= indent
                && (char)text[next] is not ('}' or '\r' or '\n');
            if (text[0] != '{' || startsRecord)
            {
                return at;
            }
        }

        return Block.IsFinal ? text.Length : NeedsMore;
    }
}
