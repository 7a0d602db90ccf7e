using CvmCoverage.Platform;
using CvmCoverage.Text;

namespace CvmCoverage.Reading;

/// <summary>The rows below a CSV file's header.</summary>
internal sealed class CsvReader : FieldReader
{
    /// <summary>The name given to the column that Event Viewer leaves unnamed.</summary>
    public const string MessageColumn = "Message";

    private readonly TextSource _source;
    private readonly FieldSplitter _splitter;
    private readonly TextBuffer _row = new();
    private readonly Columns _columns;
    private long _lineNumber;
    private long _nextLineNumber = 1;
    private int _length;
    private int _lengthWithEnd;

    public CsvReader(TextSource source, CsvLayout layout, PropertyLedger wanted)
        : base(wanted)
    {
        _source = source;
        _splitter = new FieldSplitter(layout.Delimiter);
        bool hasHeader = Skip(layout.HeaderRow + 1) > layout.HeaderRow;
        string[] names = hasHeader ? ReadNames() : [];
        if (layout.IsEventViewer)
        {
            _splitter.LineFeedIsTextFrom = _lengthWithEnd - _length == 2 ? names.Length : int.MaxValue;
            names = [.. names, MessageColumn];
        }

        _columns = new Columns(names, wanted.Names);
        if (hasHeader)
        {
            RequireWanted(layout);
        }
    }

    public override long LineNumber => _lineNumber;

    public override IEnumerable<string> FieldNames => _columns.Names;

    public override bool Read()
    {
        ByteWindow window = _source.Window;
        while (true)
        {
            ReadOnlySpan<byte> unread = window.IsLast ? window.Unread[..LineReader.LengthWithoutPadding(window.Unread)] : window.Unread;
            _length = _splitter.Split(unread);
            if (_length > ByteWindow.RecordLimit)
            {
                throw TooLong(_nextLineNumber, "Look there for a quote that is never closed.");
            }

            if (_length + 1 >= unread.Length && !window.IsLast)
            {
                window.Fill();
                continue;
            }

            _lengthWithEnd = Math.Min(unread.Length, _length + (unread[_length..] is [(byte)'\r', (byte)'\n', ..] ? 2 : 1));
            window.Consume(_lengthWithEnd);
            _lineNumber = _nextLineNumber;
            _nextLineNumber += 1 + ByteKernels.CountLineEndsBeforeLast(unread[.._lengthWithEnd]);
            if (!_splitter.IsBlankLine || unread.IsEmpty)
            {
                return !unread.IsEmpty;
            }
        }
    }

    public override void AppendField(TextBuffer target, int position)
    {
        if (_columns.IndexAt(position) is var index and >= 0 && index < _splitter.Count)
        {
            _splitter.AppendField(target, _row.Text, index);
        }
    }

    public override object ToObject() => _columns.Pair(_splitter.Strings(_row.Text));

    protected override bool TryParse()
    {
        DecodeRow();
        return _columns.Misfit(_splitter) is not { } reason || Reject(reason);
    }

    private void DecodeRow()
    {
        _row.Clear().Append(_source.Decode(_source.Window.Consumed(_lengthWithEnd)[.._length]));
        if (_row.Length != _length)
        {
            _splitter.Split(_row.Text);
        }
    }

    private string[] ReadNames()
    {
        DecodeRow();
        return _splitter.Problem is null
            ? [.. _splitter.Strings(_row.Text).Select(name => name.Trim())]
            : throw new CoverageException(
                Fault.MalformedRecord,
                $"The header on line {Printable.Number(_lineNumber)} is malformed: {_splitter.Problem}. "
                    + "Check -Format and -Delimiter. If the file is a plain log, select with -Pattern or -Template.");
    }

    // Every row has the header's columns, so a missing one is known before any row has been counted.
    private void RequireWanted(CsvLayout layout)
    {
        string[] missing = [.. Wanted.Names.Where((_, position) => _columns.IndexAt(position) < 0).OfType<string>()];
        if (missing.Length > 0)
        {
            throw new CoverageException(
                Fault.PropertyNotFound,
                $"There is no column {string.Join(" or ", missing.Select(Printable.Quote))}. The header has: {Printable.List(_columns.Names)}."
                    + (layout.IsSurelyTable ? "" : " If that is no header, check -Delimiter, or select from a plain log with -Pattern or -Template."));
        }

        _columns.Report(Wanted);
    }
}
