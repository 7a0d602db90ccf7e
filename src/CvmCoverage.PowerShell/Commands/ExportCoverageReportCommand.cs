using System.Text;

namespace CvmCoverage.Commands;

[Cmdlet(VerbsData.Export, "CoverageReport", DefaultParameterSetName = nameof(Path), SupportsShouldProcess = true)]
[OutputType(typeof(void))]
public sealed class ExportCoverageReportCommand : ExportCommand
{
    private readonly List<CoverageComparison> _comparisons = [];
    private readonly List<CoverageEstimate> _estimates = [];
    private Merger? _all = new(force: true);
    private EstimatorState? _first;
    private Func<Page, string> _write = null!;

    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    public PSObject[] InputObject { get; set; } = [];

    [Parameter]
    public SwitchParameter IncludeExample { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Title { get; set; }

    private protected override void Begin() => _write = System.IO.Path.GetExtension(Target).ToUpperInvariant() switch
    {
        ".HTML" or ".HTM" => HtmlPage.Write,

        // The file of a CI job's summary has no extension.
        ".MD" or ".MARKDOWN" or "" => MarkdownPage.Write,
        _ => throw new CoverageException(
            Fault.UnsupportedFormat,
            $"A report is HTML or Markdown, so {Printable.Quote(Target)} must end in .html or .md."),
    };

    private protected override void Process() => Array.ForEach(InputObject, Take);

    private protected override void End()
    {
        Arguments.Refuse(
            _comparisons.Count > 0 && _estimates.Count > 0,
            "A report is of comparisons or of estimates. Write one for each.");
        int count = _comparisons.Count + _estimates.Count;
        EstimatorState? all = count == 0
            ? throw Arguments.NoEstimator("report on")
            : count == 1 ? _first : _all?.Finish();
        var sections = new ClassSections(IncludeExample);
        Page page = _comparisons.Count > 0
            ? ComparisonReport.Of([.. _comparisons], all!, sections)
            : EstimateReport.Of([.. _estimates], all, sections);
        page = page with
        {
            Heading = Title is null ? null : Printable.Escape(Title),
            Subject = Subject.Of(all, _comparisons.FirstOrDefault()?.BaselinePath),
        };
        Save("report", Encoding.UTF8.GetBytes(_write(page)));
    }

    private void Take(PSObject given)
    {
        ThrowIfStopped();
        switch (given.BaseObject)
        {
            case CoverageComparison comparison:
                _comparisons.Add(comparison);
                Include(comparison.Stream);
                break;
            case CoverageEstimate estimate:
                _estimates.Add(estimate);
                Include(FinalEstimates.EstimatorOf(estimate)?.Snapshot());
                break;
            default:
                EstimatorState state = EstimatorArgumentAttribute.ToEstimator(given).Snapshot();
                _estimates.Add(Estimates.Of(state, Estimates.UsualConfidenceLevel));
                Include(state);
                break;
        }
    }

    // An estimate that stands for no estimator has its figures, but neither classes nor a curve.
    private void Include(EstimatorState? state)
    {
        _first ??= state;
        if (state is null)
        {
            _all = null;
        }

        _all?.Add(state!);
    }
}
