namespace CvmCoverage.Commands;

/// <summary>
/// The input and selector parameters of the cmdlets that read items. Each declares -Property at its own position.
/// </summary>
public abstract class ItemCommand : CoverageCommand, IDisposable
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

    [Parameter]
    public SwitchParameter Entry { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? EntryStart { get; set; }

    [Parameter]
    public int? EntryVersion { get; set; }

    [Parameter]
    [ValidateNotNull]
    public object[]? Where { get; set; }

    [Parameter]
    [ValidateNotNull]
    public object[]? Except { get; set; }

    [Parameter]
    [ValidateNotNull]
    [TimeArgument]
    public DateTime? After { get; set; }

    [Parameter]
    [ValidateNotNull]
    [TimeArgument]
    public DateTime? Before { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(PropertyCompleter))]
    public object? TimeProperty { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? TimeFormat { get; set; }

    private protected Intake Intake => _intake ?? throw new InvalidOperationException("The command has not begun.");

    private protected bool HasPaths => (Path ?? LiteralPath) is not null;

    private protected bool AreEntries => Entry || EntryStart is not null || EntryVersion is not null;

    /// <summary>PowerShell calls this however the command ends.</summary>
    public void Dispose()
    {
        Release();
        GC.SuppressFinalize(this);
    }

    private protected virtual void Release() => _intake?.Dispose();

    /// <summary>Checks every parameter about the input, and reads none of it.</summary>
    private protected Plan MakePlan(
        object[]? properties, bool caseSensitive, object[]? groupBy = null, TimeSpan? interval = null)
    {
        RequireOneSource();
        Arguments.Refuse(
            Word && Template, "-Word splits a message into words and -Template keeps it whole. Use one of them.");
        Arguments.Refuse(
            EntryStart is not null && (Format > CoverageFileFormat.Text || WasGiven(nameof(Delimiter))),
            "-EntryStart divides a text log, and -Format and -Delimiter are about records. Use -Entry with those.");
        var parameters = new QueryParameters(properties ?? [], Where ?? [], Except ?? [])
        {
            GroupBy = groupBy ?? [],
            Interval = interval,
            After = After,
            Before = Before,
            TimeProperty = TimeProperty,
            TimeFormat = TimeFormat,
        };
        var query = new Query(parameters, caseSensitive);
        var selectors =
            new TextSelectors(Pattern is null ? null : new PatternSelector(Pattern, caseSensitive), Word, Template)
            {
                Selector = SelectorFor(query),
                Choice = query.Choice,
                Grouping = query.Grouping,
            };
        var plan = new Plan(query, selectors, OptionsFor(query, caseSensitive));
        return FitToClasses(plan, [.. GivenClasses.RulesIn(Where, Except).SelectMany(rules => rules.Recipes)]);
    }

    /// <summary>What has items already goes on with their rules, unless others are asked for.</summary>
    /// <param name="version">0 for any.</param>
    private protected Plan WithRules(Plan plan, int version) =>
        version is 0 or > RuleBook.LatestVersion || EntryVersion is not null
        ? plan
        : plan with { Options = plan.Options with { Rules = RuleBook.Of(version) } };

    private protected void Open(Intake intake) => _intake = intake;

    private protected bool WasGiven(string parameter) => MyInvocation.BoundParameters.ContainsKey(parameter);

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

    private Plan FitToClasses(Plan plan, ClassRecipe[] recipes)
    {
        Selector own = plan.Selectors.Selector!.AsUsual(EventFields.Usual.Names!);
        IEnumerable<Selector> others = recipes.Select(recipe => recipe.Selector).OfType<Selector>();
        if (others.FirstOrDefault(other => !other.AsUsual(EventFields.Usual.Names!).MayMatch(own)) is { } made)
        {
            WriteWarning(
                $"A class in -Where or -Except was made with {made}, and this command has {own}, so it will hardly "
                    + "match. Use the same -Entry, -Property, -Pattern, -Template and -Word.");
        }

        return WithRules(plan, recipes.Select(recipe => recipe.RulesInUse).DefaultIfEmpty().Max());
    }

    // Kinds are masked already, so -Template does nothing to them.
    private Selector SelectorFor(Query query)
    {
        IEnumerable<PropertyPart> parts = query.Parts.Take(query.Ledger.ClassCount).OfType<PropertyPart>();
        string[] properties = [.. parts.Select(part => part.Name ?? $"{{{part.Script!.ToString().Trim()}}}")];
        var selector = new Selector(properties, Pattern, EntryStart) { Entry = AreEntries, Word = Word };
        return selector with { Template = Template && !selector.GivesKinds };
    }

    private ReadOptions OptionsFor(Query query, bool caseSensitive)
    {
        byte? delimiter = WasGiven(nameof(Delimiter)) ? Arguments.CheckDelimiter(Delimiter) : null;
        bool takesLines = query.Ledger.Names.Count == 0 && !AreEntries && !query.ReadsTimes;
        if (takesLines && (delimiter is not null || Format > CoverageFileFormat.Text))
        {
            WriteWarning(
                "Without -Property the items are whole lines, so -Format and -Delimiter do nothing. "
                    + "Name the columns to count with -Property.");
        }

        return new ReadOptions(EncodingNames.Parse(Encoding), Format, delimiter)
        {
            Entries = AreEntries,
            Rules = RuleBook.Of(Arguments.CheckEntryVersion(EntryVersion)),
            EntryStart = EntryStart is null ? null : new TextRegex(EntryStart, caseSensitive, "-EntryStart"),
            Times = new TimeOptions(query.ReadsTimes, TimeFormat is null ? null : new TimeFormat(TimeFormat)),
        };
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
}
