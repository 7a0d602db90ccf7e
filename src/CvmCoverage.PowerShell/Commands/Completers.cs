using System.Collections;
using System.Management.Automation.Language;
using CvmCoverage.Input;
using CvmCoverage.Reading;

namespace CvmCoverage.Commands;

/// <summary>Completes a parameter from a list of names, quoted so that each stays one plain string.</summary>
internal abstract class NameCompleter : IArgumentCompleter
{
    public IEnumerable<CompletionResult> CompleteArgument(
        string commandName, string parameterName, string wordToComplete, CommandAst commandAst, IDictionary fakeBoundParameters) =>
        from name in Names(fakeBoundParameters).Distinct()
        where name.Length > 0 && name == Printable.Escape(name) && name.StartsWith(wordToComplete.Trim('\'', '"'), StringComparison.OrdinalIgnoreCase)
        let isBare = char.IsLetter(name[0]) && name.All(character => char.IsLetterOrDigit(character) || character is '-' or '_' or '.')
        select new CompletionResult(isBare ? name : $"'{CodeGeneration.EscapeSingleQuotedStringContent(name)}'", name, CompletionResultType.ParameterValue, name);

    protected abstract IEnumerable<string> Names(IDictionary typed);
}

internal sealed class EncodingCompleter : NameCompleter
{
    protected override IEnumerable<string> Names(IDictionary typed) => EncodingNames.Usual;
}

/// <summary>Offers the fields of the first file in -Path or -LiteralPath.</summary>
internal sealed class PropertyCompleter : NameCompleter
{
    protected override IEnumerable<string> Names(IDictionary typed)
    {
        try
        {
            object? literal = typed[nameof(ItemCommand.LiteralPath)];
            if (LanguagePrimitives.ConvertTo<string[]?>(literal ?? typed[nameof(ItemCommand.Path)]) is not [{ } path, ..])
            {
                return [];
            }

            var session = (SessionState)ValueText.Unwrap(ScriptBlock.Create("$ExecutionContext.SessionState").InvokeReturnAsIs())!;
            var options = new ReadOptions(
                EncodingNames.Parse(typed[nameof(ItemCommand.Encoding)]),
                LanguagePrimitives.ConvertTo<CoverageFileFormat?>(typed[nameof(ItemCommand.Format)]) ?? CoverageFileFormat.Auto,
                LanguagePrimitives.ConvertTo<char?>(typed[nameof(ItemCommand.Delimiter)]) is { } delimiter ? Arguments.CheckDelimiter(delimiter) : null);

            // A pipe has no length, and opening one would hang the prompt.
            return Paths.Resolve(session, path, literal is not null).FirstOrDefault(file => new FileInfo(file).Length > 0) is { } first ? FieldNames(first, options) : [];
        }
        catch (Exception error) when (error is PSInvalidCastException || Errors.OfReading(error) is not null)
        {
            // The command will say what is wrong when it is run.
            return [];
        }
    }

    private static string[] FieldNames(string path, ReadOptions options)
    {
        using FileStream file = ReadOptions.OpenShared(path);
        using var source = new TextSource(file.Read, options.Encoding);
        if (options.OpenReader(source, path, new PropertyLedger([null])) is not FieldReader reader)
        {
            return [];
        }

        _ = reader.Read() && reader.TryDecode(out _);
        return [.. reader.FieldNames];
    }
}
