using CvmCoverage.Classes;
using CvmCoverage.Classes.Templates;
using CvmCoverage.Feeding;
using CvmCoverage.Input;
using CvmCoverage.Reading;

namespace CvmCoverage.Commands;

/// <summary>
/// The input and selector parameters of the cmdlets that read items. Each declares -Property at its own position.
/// </summary>
public abstract class ItemCommand : CoverageCommand
{
    private Intake? _intake;

    private protected ItemCommand()
    {
    }

    [Parameter(ValueFromPipeline = true, ParameterSetName = nameof(InputObject))]
    public PSObject? InputObject { get; set; }

    [Parameter(Mandatory = true, ParameterSetName = nameof(Path))]
    [SupportsWildcards]
    public string[]? Path { get; set; }

    [Parameter(Mandatory = true, ParameterSetName = nameof(LiteralPath))]
    [Alias("PSPath", "LP")]
    public string[]? LiteralPath { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(EncodingCompleter))]
    public object? Encoding { get; set; }

    [Parameter]
    public CoverageFileFormat Format { get; set; }

    [Parameter]
    public char Delimiter { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Pattern { get; set; }

    [Parameter]
    public SwitchParameter Word { get; set; }

    [Parameter]
    public SwitchParameter Template { get; set; }

    private protected Intake Intake => _intake ?? throw new InvalidOperationException("The command has not begun.");

    private bool HasPaths => (Path ?? LiteralPath) is not null;

    private protected ItemFeed OpenFeed(CoverageEstimator estimator, object[]? properties, bool passThru)
    {
        TextSelectors selectors = Selectors(estimator.CaseSensitive);
        var feed = new ItemFeed(estimator, selectors, WriteWarning);
        Open(feed, properties, selectors, passThru);
        return feed;
    }

    private protected void Open(ItemSink sink, object[]? properties, TextSelectors selectors, bool passThru)
    {
        byte? delimiter = WasGiven(nameof(Delimiter)) ? Arguments.CheckDelimiter(Delimiter) : null;
        var options = new ReadOptions(EncodingNames.Parse(Encoding), Format, delimiter);
        if (properties is null && (delimiter is not null || Format > CoverageFileFormat.Text))
        {
            WriteWarning(
                "Without -Property the items are whole lines, so -Format and -Delimiter do nothing. "
                    + "Name the columns to count with -Property.");
        }

        _intake = new Intake(this, sink, new ObjectSelector(properties ?? []), selectors, options, passThru);
    }

    private protected TextSelectors Selectors(bool caseSensitive)
    {
        RequireOneSource();
        if (Word && Template)
        {
            throw new CoverageException(
                Fault.ConflictingParameters,
                "-Word splits a message into words and -Template keeps it whole. Use one of them.");
        }

        return new TextSelectors(Pattern is null ? null : new PatternSelector(Pattern, caseSensitive), Word, Template);
    }

    private protected override void Process()
    {
        if (HasPaths)
        {
            Intake.AddFiles(Paths.Files(this, Path, LiteralPath));
        }
        else
        {
            Intake.AddInput(InputObject);
        }
    }

    private void RequireOneSource()
    {
        bool hasArgument = HasPaths || WasGiven(nameof(InputObject));
        if (!hasArgument && !MyInvocation.ExpectingInput)
        {
            throw new CoverageException(
                Fault.InputRequired,
                $"There is nothing to read. Pipe items into {MyInvocation.MyCommand.Name}, or name a file with -Path.");
        }

        if (hasArgument && MyInvocation.ExpectingInput)
        {
            throw new CoverageException(
                Fault.ConflictingParameters,
                "The items come from the pipeline, or from -Path, -LiteralPath or -InputObject, but not from both. "
                    + "Leave one of them out.");
        }
    }

    private bool WasGiven(string parameter) => MyInvocation.BoundParameters.ContainsKey(parameter);
}
