using System.Text;

namespace CvmCoverage.Formats;

/// <summary>Tells from the start of a text how it divides into records.</summary>
internal sealed class FormatSniffer
{
    private const int LineLimit = 100;

    private readonly Func<int, byte[]> _longer;
    private readonly byte[] _preview;
    private readonly string[] _lines;
    private readonly string[] _names;
    private readonly string _path;
    private readonly ReadOptions _options;
    private readonly PropertyLedger _wanted;

    private FormatSniffer(Func<int, byte[]> preview, Origin origin, PropertyLedger wanted)
    {
        _longer = preview;
        _preview = preview(ByteWindow.UsualSize);
        _path = origin.Path ?? "";
        _options = origin.Options;
        _wanted = wanted;
        string text = Encoding.UTF8.GetString(_preview);
        _lines = [.. text.Split('\r', '\n').Where(line => line.Trim().Length > 0).Take(LineLimit)];
        _names = [.. wanted.Fields.OfType<FieldName>().Where(name => IsOfRecord(name, text)).Select(name => name.Text)];
    }

    private bool IsToldTable => _options.Format == CoverageFileFormat.Csv || _options.Delimiter is not null;

    private bool HasTableExtension =>
        Path.GetFileName(_path).ToUpperInvariant().Split('.').Skip(1).Any(extension => extension is "CSV" or "TSV");

    /// <param name="preview">Gives the start of the text, to about this length.</param>
    public static RecordFormat Detect(Func<int, byte[]> preview, Origin origin, PropertyLedger wanted)
    {
        ReadOptions options = origin.Options;
        bool isText = options.Format == CoverageFileFormat.Text || options.EntryStart is not null;
        if (isText || (wanted.Names.Count == 0 && !options.Entries && !options.Times.AreNeeded))
        {
            return TextFormat(options);
        }

        var sniffer = new FormatSniffer(preview, origin, wanted);
        return options.Format != CoverageFileFormat.Auto ? sniffer.Told(options.Format)
            : options.Entries ? sniffer.ForEntries()
            : sniffer.ForFields();
    }

    /// <summary>For -Entry, no line that follows this first one could make its file anything but a text log.</summary>
    public static bool SettlesText(byte[] line, Origin origin, PropertyLedger wanted)
    {
        var sniffer = new FormatSniffer(_ => line, origin, wanted);
        return origin.Options.EntryStart is not null || origin.Options.Format == CoverageFileFormat.Text
            || (origin.Options.Format == CoverageFileFormat.Auto && sniffer.StartsAsText());
    }

    // Blocks of lines start at a heading, so that their first lines need no time from the block before.
    private static RecordFormat TextFormat(ReadOptions options) => options.Entries
        ? EntryReader.Format(options)
        : LineReader.Format with { Cutter = options.Times.AreNeeded ? new EntryCutter(options).Cut : null };

    private bool IsWholeObject(string line) =>
        line[0] == '{' && new JsonRecord(_options.Rules).TryLoad(new TextBuffer(line).Range);

    // A name that a file or an entry has too is a record's only if the text shows it.
    private bool IsOfRecord(FieldName name, string text)
    {
        if (_options.Entries && name.OfEntry != EntryProperty.None)
        {
            return false;
        }

        bool hasOtherMeaning = name.OfFile != FileProperty.None
            || (_options.Entries && name.Derived != DerivedProperty.None);
        return !hasOtherMeaning || text.IndexOf(name.Text, StringComparison.OrdinalIgnoreCase) >= 0;
    }

    private RecordFormat Told(CoverageFileFormat format) => format switch
    {
        CoverageFileFormat.W3C => W3CReader.Format(_lines, _options.Delimiter, _wanted),
        CoverageFileFormat.JsonLines => Json(),
        CoverageFileFormat.Logfmt => LogfmtReader.Format,
        _ => CsvReader.Format(Layout(_options.Delimiter)),
    };

    private RecordFormat ForFields()
    {
        bool wantsRecords = _names.Length > 0 || _wanted.Names.Contains(null);
        if (W3CReader.Fits(_lines) && (wantsRecords || _options.Times.AreNeeded))
        {
            return Told(CoverageFileFormat.W3C);
        }

        if (wantsRecords && EventXmlReader.Fits(_preview))
        {
            return EventXmlReader.Format;
        }

        if (JsonReader.Fits(_lines, _names.Length > 0))
        {
            return wantsRecords ? Json() : TextFormat(_options);
        }

        CsvLayout layout = Layout(_options.Delimiter);
        if (IsToldTable || layout.HasWantedName)
        {
            return CsvReader.Format(layout);
        }

        // A name asks for a column. A script block may just as well be meant for the lines of a plain log.
        if (_names.Length == 0)
        {
            bool isTable = (wantsRecords || _options.Times.AreNeeded) && (layout.IsSurelyTable || HasTableExtension);
            return isTable ? CsvReader.Format(layout) : TextFormat(_options);
        }

        ForeignFormats.Refuse(_lines, _names[0]);
        return LogfmtReader.Fits(_lines) ? LogfmtReader.Format : CsvReader.Format(Spaced() ?? layout);
    }

    // The text reader takes JSON and logfmt too, with whatever a crash has left between their lines.
    private RecordFormat ForEntries()
    {
        if (StartsAsText())
        {
            return TextFormat(_options);
        }

        if (W3CReader.Fits(_lines))
        {
            return Told(CoverageFileFormat.W3C);
        }

        if (EventXmlReader.Fits(_preview))
        {
            return EventXmlReader.Format;
        }

        if (_lines is [var first, ..] && first.TrimStart()[0] is '{' or '[' && JsonReader.Fits(_lines, wantsName: true))
        {
            RecordFormat json = Json();
            bool isOnLines =
                first[0] == '{' && json.Context is null && (IsWholeObject(first) || IsWholeObject(_lines[^1]));
            return isOnLines ? TextFormat(_options) : json;
        }

        CsvLayout layout = Layout(_options.Delimiter);
        bool hasRoles =
            layout.Header.Any(name => _options.Rules.Fields.RoleOf(name) is > FieldRole.None and < FieldRole.Method);
        bool isTable = IsToldTable || HasTableExtension || layout.IsEventViewer
            || (layout.IsSurelyTable && (hasRoles || layout.HasWantedName));
        return (isTable ? layout : Spaced()) is { } table ? CsvReader.Format(table) : TextFormat(_options);
    }

    private bool StartsAsText()
    {
        if (_lines.Length == 0 || IsToldTable || HasTableExtension)
        {
            return false;
        }

        var first = new TextBuffer(_lines[0]);
        new LineJudge(_options.ForEntries())
            .Read(first.Range, mayBeCompose: true, mayHaveColours: true, out EntryLine line);
        if (line.Envelope != EnvelopeKind.None || line.Role is LineRole.Heading or LineRole.Crash or LineRole.Failure)
        {
            return true;
        }

        if (new InlineRecord(_options.Rules).Load(first.Range) is { } fields)
        {
            return fields.TryAppend(new TextBuffer(), FieldRole.Message)
                || fields.TryAppend(new TextBuffer(), FieldRole.Level);
        }

        return _names.Length == 0 && _lines[0].TrimStart()[0] is not ('#' or '{' or '[' or '<')
            && _lines[0].IndexOfAny([',', ';', '\t', '|']) < 0;
    }

    private RecordFormat Json() => Wrappers.Find(_longer, _names, _options.Entries, _options.Rules) is { } wrapper
        ? WrappedJsonReader.Format(wrapper)
        : JsonReader.Format(isArray: _lines is [var first, ..] && first.TrimStart()[0] == '[');

    // A header with single spaces between its names is told from prose only by a name that the user knows it to have.
    private CsvLayout? Spaced()
    {
        bool mayBeSpaced = _names.Length > 0 && _lines.Length > 0 && !_lines[0].Trim().Contains("  ");
        CsvLayout? layout = mayBeSpaced ? Layout((byte)' ') : null;
        bool hasOnlyHeader = _lines.Length == 1 && layout is { HasLikelyNames: true };
        return layout is { HasWantedName: true, Preamble.Length: 0 } && (layout.IsSurelyTable || hasOnlyHeader)
            ? layout
            : null;
    }

    private CsvLayout Layout(byte? delimiter)
    {
        IEnumerable<string> holders = _wanted.Slots.Where(name => name.IsHolder).Select(name => name.Text);
        return CsvLayout.Detect(_preview, delimiter, [.. _names, .. holders]);
    }
}
