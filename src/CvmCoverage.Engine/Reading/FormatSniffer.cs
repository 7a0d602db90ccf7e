using System.Text;

namespace CvmCoverage.Reading;

/// <summary>Tells from the start of a text how it divides into records.</summary>
internal static class FormatSniffer
{
    private const int LineLimit = 100;

    public static RecordFormat Detect(TextSource text, string name, ReadOptions options, IReadOnlyList<string?> wanted)
    {
        if (wanted.Count == 0 || options.Format == CoverageFileFormat.Text)
        {
            return LineReader.Format;
        }

        byte[] preview = text.Preview();
        string[] lines = [.. Encoding.UTF8.GetString(preview).Split('\r', '\n').Where(HasText).Take(LineLimit)];
        string[] names = [.. wanted.OfType<string>()];
        switch (options.Format == CoverageFileFormat.Auto ? FromLines(lines, names.Length > 0) : options.Format)
        {
            case CoverageFileFormat.W3C:
                return W3CReader.Format(lines, options.Delimiter, wanted);
            case CoverageFileFormat.JsonLines:
                return JsonReader.Format(isArray: lines is [var first, ..] && first.TrimStart()[0] == '[');
            case CoverageFileFormat.Logfmt:
                return LogfmtReader.Format;
        }

        // A name asks for a column. A script block may just as well be meant for the lines of a plain log.
        var layout = CsvLayout.Detect(preview, options.Delimiter, names);
        bool wasTold = options.Format == CoverageFileFormat.Csv || options.Delimiter is not null;
        if (wasTold || layout.HasWantedName)
        {
            return CsvReader.Format(layout);
        }

        if (names.Length == 0)
        {
            return layout.IsSurelyTable || HasTableExtension(name) ? CsvReader.Format(layout) : LineReader.Format;
        }

        ForeignFormats.Refuse(lines, names[0]);
        return LogfmtReader.Fits(lines) ? LogfmtReader.Format : CsvReader.Format(layout);
    }

    private static bool HasText(string line) => line.Trim().Length > 0;

    private static bool HasTableExtension(string name) =>
        Path.GetFileName(name).ToUpperInvariant().Split('.').Skip(1).Any(extension => extension is "CSV" or "TSV");

    private static CoverageFileFormat FromLines(string[] lines, bool wantsName)
    {
        if (W3CReader.Fits(lines))
        {
            return CoverageFileFormat.W3C;
        }

        return JsonReader.Fits(lines, wantsName) ? CoverageFileFormat.JsonLines : CoverageFileFormat.Csv;
    }
}
