namespace CvmCoverage.Commands;

[Cmdlet(VerbsData.Export, "CoverageBaseline", DefaultParameterSetName = nameof(Path), SupportsShouldProcess = true)]
[OutputType(typeof(void))]
public sealed class ExportCoverageBaselineCommand : ExportCommand
{
    private readonly List<GivenClass> _classes = [];
    private ClassRules _rules = ClassRules.Unknown;
    private bool _hasInput;

    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    public PSObject[] InputObject { get; set; } = [];

    [Parameter]
    public SwitchParameter Append { get; set; }

    [Parameter]
    public SwitchParameter Generalize { get; set; }

    [Parameter]
    public SwitchParameter IncludeCount { get; set; }

    private protected override void Begin() => Arguments.Refuse(
    Append && NoClobber, "-Append changes a file and -NoClobber leaves it alone. Use one of them.");

    private protected override void Process() => Array.ForEach(InputObject, Take);

    private protected override void End()
    {
        if (!_hasInput && !Append)
        {
            throw Arguments.NoEstimator("save");
        }

        if (!_hasInput || !MaySave("baseline"))
        {
            return;
        }

        // Another process must not change the file between its reading and its writing.
        using FileLock held = FileLock.Take(Target, "baseline", Stop);
        bool extends = Append && File.Exists(Target);
        (BaselineText text, string lineEnd) = extends ? SavedFiles.LoadText(this, Target) : (new BaselineText(), "\n");
        WarnOf(new TextBaseline(text).Difference(_rules.Recipes, "the new ones"));
        var update = new BaselineUpdate(text, _rules, Stop)
        {
            Generalizes = Generalize,
            IncludesCounts = IncludeCount,
            Replaced = extends || NoClobber ? null : SavedFiles.OldText(Target),
        };
        if (update.Add(_classes) || !extends)
        {
            byte[] bytes = text.ToBytes(lineEnd);
            AtomicFile.Save(Target, "baseline", file => file.Write(bytes, 0, bytes.Length), NoClobber, Force);
        }
    }

    private void Take(PSObject given)
    {
        _hasInput = true;
        switch (given.BaseObject)
        {
            case CoverageClass listed:
                RequireNoLoss(listed.BaselinePath);
                Take([listed], listed.Rules);
                break;
            case CoverageComparison comparison:
                RequireNoLoss(comparison.BaselinePath);
                var rules = new ClassRules(comparison.Stream.Recipes, comparison.Stream.CaseSensitive);
                Take(comparison.NewClasses, rules, Append ? comparison.Scale : 1);
                break;
            case PSCustomObject when GivenClasses.NameOfForeign(given) is { } name:
                _classes.Add(new GivenClass(name, Id: null, given.Number(nameof(CoverageClass.Count)) ?? 0));
                break;
            default:
                ClassReport report =
                    new ClassReport(EstimatorArgumentAttribute.ToEstimator(given).Snapshot()).RequireComplete();
                Take(report.Classes(), report.Rules);
                break;
        }
    }

    /// <param name="scale">How many items their stream has for each of the baseline's.</param>
    private void Take(CoverageClass[] classes, ClassRules rules, double scale = 1)
    {
        _rules.RequireSameCase(rules.CaseSensitive);
        _rules = new ClassRules(
            ClassRecipe.Unite(_rules.Recipes, rules.Recipes), _rules.CaseSensitive ?? rules.CaseSensitive);
        _classes.AddRange(classes.Where(each => each.Members is null)
            .Select(each => new GivenClass(each.Name, each.Id, each.Count / scale)));
    }

    private void RequireNoLoss(string? compared)
    {
        StringComparison spelling = Linux.IsHere ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase;
        if (compared is not null && !Append && !Force
            && Links.RealPath(compared).Equals(Links.RealPath(Target), spelling))
        {
            throw new CoverageException(
                Fault.BaselineWouldBeLost,
                "The comparison was made against this very baseline, which would be left with only the new classes. "
                    + "Add them with -Append, or replace it with -Force.").InFile(Target);
        }
    }
}
