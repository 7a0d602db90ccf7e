namespace CvmCoverage.Commands;

/// <summary>The cmdlets that write one file, in one step, once all their input has come.</summary>
public abstract class ExportCommand : CoverageCommand
{
    private protected ExportCommand()
    {
    }

    [Parameter(Mandatory = true, Position = 0, ParameterSetName = nameof(Path))]
    [SupportsWildcards]
    public string Path { get; set; } = "";

    [Parameter(Mandatory = true, ParameterSetName = nameof(LiteralPath))]
    [Alias("PSPath", "LP")]
    public string? LiteralPath { get; set; }

    [Parameter]
    public SwitchParameter NoClobber { get; set; }

    [Parameter]
    public SwitchParameter Force { get; set; }

    private protected string Target =>
        field ??= Paths.Target(SessionState, LiteralPath ?? Path, literal: LiteralPath is not null);

    private protected bool MaySave(string what) => ShouldProcess(Printable.Escape(Target), $"Save the {what}");

    /// <param name="what">What messages call the file.</param>
    private protected void Save(string what, Action<Stream> write)
    {
        if (MaySave(what))
        {
            AtomicFile.Save(Target, what, write, NoClobber, Force);
        }
    }

    private protected void Save(string what, byte[] bytes) => Save(what, file => file.Write(bytes, 0, bytes.Length));
}
