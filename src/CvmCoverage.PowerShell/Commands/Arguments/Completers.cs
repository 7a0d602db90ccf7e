using System.Collections;
using System.Management.Automation.Language;

namespace CvmCoverage.Commands;

/// <summary>Completes a parameter from a list of names, quoted so that each stays one plain string.</summary>
internal abstract class NameCompleter : IArgumentCompleter
{
    public IEnumerable<CompletionResult> CompleteArgument(
        string commandName,
        string parameterName,
        string wordToComplete,
        CommandAst commandAst,
        IDictionary fakeBoundParameters) =>
        from name in Names(fakeBoundParameters).Distinct()
        where name.Length > 0 && name == Printable.Escape(name)
        where name.StartsWith(wordToComplete.Trim('\'', '"'), StringComparison.OrdinalIgnoreCase)
        select new CompletionResult(AsTyped(name), name, CompletionResultType.ParameterValue, name);

    protected abstract IEnumerable<string> Names(IDictionary typed);

    private static string AsTyped(string name)
    {
        static bool IsPlain(char each) => char.IsLetterOrDigit(each) || each is '-' or '_' or '.';
        bool isBare = char.IsLetter(name[0]) && name.All(IsPlain);
        return isBare ? name : $"'{CodeGeneration.EscapeSingleQuotedStringContent(name)}'";
    }
}

internal sealed class EncodingCompleter : NameCompleter
{
    protected override IEnumerable<string> Names(IDictionary typed) => EncodingNames.Usual;
}

/// <summary>Offers the fields of the first file in -Path or -LiteralPath.</summary>
internal sealed class PropertyCompleter : NameCompleter
{
    protected override IEnumerable<string> Names(IDictionary typed) =>
        (HasEntries(typed)
            ? [.. Enum.GetNames(typeof(EntryProperty)).Skip(1), nameof(DerivedProperty.ExceptionMessage)]
            : Array.Empty<string>()).Concat(FieldNames(typed))
            .Distinct(StringComparer.OrdinalIgnoreCase);

    private static bool HasEntries(IDictionary typed) =>
        typed.Contains(nameof(ItemCommand.Entry)) || typed.Contains(nameof(ItemCommand.EntryStart))
            || typed.Contains(nameof(ItemCommand.EntryVersion));

    private static string[] FieldNames(IDictionary typed)
    {
        try
        {
            object? literal = typed[nameof(ItemCommand.LiteralPath)];
            object? paths = literal ?? typed[nameof(ItemCommand.Path)];
            if (LanguagePrimitives.ConvertTo<string[]?>(paths) is not [{ } path, ..])
            {
                return [];
            }

            object session = ScriptBlock.Create("$ExecutionContext.SessionState").InvokeReturnAsIs();
            string[] files = Paths.Resolve((SessionState)ValueText.Unwrap(session)!, path, literal is not null);
            string? first = Array.Find(files, file => new FileInfo(file).Length > 0);
            return first is null ? [] : SavedFiles.FieldNames(first, OptionsIn(typed));
        }
        catch (Exception error) when (error is PSInvalidCastException || FileFaults.OfReading(error) is not null)
        {
            // The command will say what is wrong when it is run.
            return [];
        }
    }

    private static ReadOptions OptionsIn(IDictionary typed)
    {
        char? delimiter = LanguagePrimitives.ConvertTo<char?>(typed[nameof(ItemCommand.Delimiter)]);
        return new ReadOptions(
            EncodingNames.Parse(typed[nameof(ItemCommand.Encoding)]),
            LanguagePrimitives.ConvertTo<CoverageFileFormat?>(typed[nameof(ItemCommand.Format)]) ?? default,
            delimiter is null ? null : Arguments.CheckDelimiter(delimiter.Value))
        {
            Entries = HasEntries(typed),
        };
    }
}
