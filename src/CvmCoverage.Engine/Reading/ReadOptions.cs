using System.Text;

namespace CvmCoverage.Reading;

/// <summary>What the user said about their files. Whatever was left unsaid is told from each file's start.</summary>
internal sealed record ReadOptions(Encoding? Encoding = null, CoverageFileFormat Format = CoverageFileFormat.Auto, byte? Delimiter = null)
{
    /// <summary>Opens a file so that its writer can go on appending to it, renaming it or deleting it.</summary>
    public static FileStream OpenShared(string path) =>
        new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 1, FileOptions.SequentialScan);

    public RecordReader OpenReader(TextSource source, string path, PropertyLedger wanted)
    {
        if (wanted.Names.Count == 0 || Format == CoverageFileFormat.Text)
        {
            return new LineReader(source);
        }

        byte[] preview = source.Decode(source.Preview()).ToArray();
        switch (Format == CoverageFileFormat.Auto ? DetectFormat(preview) : Format)
        {
            case CoverageFileFormat.W3C:
                return new W3CReader(source, Delimiter, wanted);
            case CoverageFileFormat.JsonLines:
                return JsonLinesReader.Open(source, wanted);
        }

        // A name asks for a column. A script block may just as well be meant for the lines of a plain log.
        var layout = CsvLayout.Detect(preview, Delimiter, wanted.Names);
        bool isTable = Format == CoverageFileFormat.Csv || Delimiter is not null || wanted.Names.Any(name => name is not null)
            || layout.IsSurelyTable || Path.GetFileName(path).ToUpperInvariant().Split('.').Skip(1).Any(extension => extension is "CSV" or "TSV");
        return isTable ? new CsvReader(source, layout, wanted) : new LineReader(source);
    }

    private static CoverageFileFormat DetectFormat(byte[] preview)
    {
        string[] lines = [.. Encoding.UTF8.GetString(preview).Split('\r', '\n').Select(line => line.Trim()).Where(line => line.Length > 0).Take(100)];
        if (lines.TakeWhile(line => line[0] == '#').Any(W3CReader.IsFieldsDirective))
        {
            return CoverageFileFormat.W3C;
        }

        if (lines is ["{" or "[" or ['[', '{', '"', ..], ..])
        {
            throw new CoverageException(
                Fault.UnsupportedFormat,
                "The file is one JSON document, not JSON Lines. Use: Get-Content <file> -Raw | ConvertFrom-Json | Measure-StreamCoverage <property>");
        }

        int objects = lines.Count(line => line[0] == '{' && line.Substring(1).TrimStart() is ['"' or '}', ..]);
        return objects > 0 && (lines[0][0] == '{' || 2 * objects > lines.Length) ? CoverageFileFormat.JsonLines : CoverageFileFormat.Csv;
    }
}
