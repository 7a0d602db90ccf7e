using System.Management.Automation.Language;
using System.Text.RegularExpressions;

namespace CvmCoverage.Input;

/// <summary>
/// The slips that give a neat result for another question than the one that was meant. Each warns once.
/// </summary>
internal sealed class Slips(ICaller caller, Query query, TextSelectors selectors, ReadOptions options)
{
    // Looking into a file takes time, and a listing may have millions.
    private const int MostFilesOpened = 20;

    private readonly HashSet<string> _warned = [];
    private readonly HashSet<string> _files =
        new(Path.DirectorySeparatorChar == '\\' ? StringComparer.OrdinalIgnoreCase : StringComparer.Ordinal);

    private long _itemCount;
    private int _filesOpened;
    private bool _areWholeFiles = true;
    private bool _startsWithLines;

    /// <summary>A warning has explained why the result is odd.</summary>
    public bool HasWarned => _warned.Count > 0;

    private bool HasProperties => query.Ledger.ClassCount > 0 || options.Entries;

    /// <summary>A pattern with no repeat in it keeps a fixed text, so -Template has nothing to work on.</summary>
    public void CheckPattern()
    {
        if (!selectors.Template || selectors.Pattern?.Pattern is not { } pattern)
        {
            return;
        }

        if (Regex.Replace(pattern, @"\\.", "").IndexOfAny(['*', '+', '{']) < 0)
        {
            string ungrouped = Regex.Replace(pattern, @"(?<!\\)\((?!\?)", "(?:");
            string wholeLine = pattern.Contains("|") ? $".*(?:{ungrouped}).*" : $".*{ungrouped}.*";
            Warn(
                nameof(CheckPattern),
                "-Pattern keeps only the text that it matches, and that is all that -Template sees. "
                    + $"To filter lines and keep them whole, use -Pattern {Printable.Quote(wholeLine)}, or -Where in "
                    + "its place.");
        }
    }

    public void CheckRepeat(string path)
    {
        if (!_files.Add(Links.FinalTarget(path)))
        {
            Warn(
                nameof(CheckRepeat),
                $"{Printable.Quote(path)} is named more than once, so its items are counted again, "
                    + "and none seems rare. Name each file once, "
                    + "and check that no two wildcards in -Path match the same one.");
        }
    }

    public void CheckItem(object? item)
    {
        if (++_itemCount == 1 && !HasProperties)
        {
            _startsWithLines = ValueText.Unwrap(item) is string text && text.Trim().Contains("\n");
            if (ValueText.Unwrap(item) is PathInfo)
            {
                Warn(
                    nameof(CheckItem),
                    "The items are paths, so their names are counted, and not what is in the files. "
                        + "To read the files, name them with -Path, or pipe in Get-ChildItem.");
            }
        }

        // Get-Content numbers what it reads from each file.
        _areWholeFiles = _areWholeFiles && _startsWithLines && (item as PSObject)?.Properties["ReadCount"]?.Value is 1L;
    }

    public void CheckWholeFiles(bool hadItemsBefore)
    {
        bool isAlone = _itemCount == 1 && !hadItemsBefore && selectors.Pattern is null;
        if (_startsWithLines && !selectors.Word && (isAlone || _areWholeFiles))
        {
            Warn(
                nameof(CheckWholeFiles),
                $"{(_itemCount == 1 ? "The only" : "Each")} item is a text of several lines. "
                    + "To count its lines, leave -Raw out of Get-Content, or use -Path.");
        }
    }

    /// <summary>For a piped file that is taken as an object, although its rows may be meant.</summary>
    public void CheckUnopened(FileSystemInfo file)
    {
        if (file is not FileInfo || !HoldsRecords(file.Name) || ++_filesOpened > MostFilesOpened)
        {
            return;
        }

        string[] columns = SavedFiles.FieldNames(file.FullName, options);
        IEnumerable<string?> used = query.Ledger.Names.Concat(query.Scripts.SelectMany(MembersOfItem));
        if (used.FirstOrDefault(name => columns.Contains(name, StringComparer.OrdinalIgnoreCase)) is { } column)
        {
            Warn(
                nameof(CheckUnopened),
                $"The piped files themselves are counted, not their rows, though {Printable.Quote(file.Name)} "
                    + $"has a column {Printable.Quote(column)}. To count the rows, name the files with -Path.");
        }
    }

    private static bool HoldsRecords(string name) => name.ToUpperInvariant().Split('.').Skip(1)
        .Any(extension => extension is "CSV" or "TSV" or "JSON" or "JSONL" or "NDJSON" or "EVTX");

    // The X of each $_.X.
    private static IEnumerable<string?> MembersOfItem(ScriptBlock script) =>
        from member in script.Ast.FindAll(node => node is MemberExpressionAst, true).Cast<MemberExpressionAst>()
        where member.Expression.Extent.Text.ToUpperInvariant() is "$_" or "$PSITEM"
        select (member.Member as StringConstantExpressionAst)?.Value;

    private void Warn(string slip, string warning)
    {
        if (_warned.Add(slip))
        {
            caller.WriteWarning(warning);
        }
    }
}
