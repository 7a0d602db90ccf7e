namespace CvmCoverage.Commands;

[Cmdlet(VerbsData.Import, "CoverageEstimator", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(CoverageEstimator))]
public sealed class ImportCoverageEstimatorCommand : CoverageCommand
{
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true, ParameterSetName = nameof(Path))]
    [SupportsWildcards]
    public string[]? Path { get; set; }

    [Parameter(Mandatory = true, ValueFromPipelineByPropertyName = true, ParameterSetName = nameof(LiteralPath))]
    [Alias("PSPath", "LP")]
    public string[]? LiteralPath { get; set; }

    private protected override void Process()
    {
        foreach (string file in Paths.Files(this, Path, ParameterSetName == nameof(LiteralPath) ? LiteralPath : null))
        {
            this.Attempt(file, () => WriteObject(SavedFiles.LoadEstimator(this, file)));
        }
    }
}
