namespace CvmCoverage.Commands;

[Cmdlet(VerbsData.Export, "CoverageBaseline", DefaultParameterSetName = nameof(Path), SupportsShouldProcess = true)]
[OutputType(typeof(void))]
public sealed class ExportCoverageBaselineCommand : ExportCommand
{
    private readonly List<(string? Name, ulong? Id)> _classes = [];
    private ClassRules _rules = ClassRules.Unknown;
    private bool _hasInput;

    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    public PSObject[] InputObject { get; set; } = [];

    [Parameter]
    public SwitchParameter Append { get; set; }

    private protected override void Begin() => Arguments.Refuse(
        Append && NoClobber, "-Append changes a file and -NoClobber leaves it alone. Use one of them.");

    private protected override void Process() => Array.ForEach(InputObject, Take);

    private protected override void End()
    {
        if (!_hasInput && !Append)
        {
            throw Arguments.NoEstimator("save");
        }

        bool extends = Append && File.Exists(Target);
        (BaselineText text, string lineEnd) = extends ? SavedFiles.LoadText(this, Target) : (new BaselineText(), "\n");
        WarnOf(ClassRecipe.Difference("the baseline", text.Rules.Recipes, "the new ones", _rules.Recipes));
        if (text.Add(_classes, _rules, spellings: extends ? null : SavedFiles.OldText(Target)) > 0
            || (_hasInput && !extends))
        {
            Save("baseline", text.ToBytes(lineEnd));
        }
    }

    private void Take(PSObject given)
    {
        _hasInput = true;
        switch (given.BaseObject)
        {
            case CoverageClass listed:
                Take([listed], listed.Rules);
                break;
            case CoverageComparison comparison:
                Take(comparison.NewClasses, new ClassRules(comparison.Stream.Recipes, comparison.Stream.CaseSensitive));
                break;
            case PSCustomObject when given.TypeNames.Contains($"Deserialized.{typeof(CoverageClass).FullName}"):
                // It has lost its id on the way from another process, and its name is all that is left.
                _classes.Add((given.Value("Name")?.ToString() ?? "", null));
                break;
            default:
                ClassReport report =
                    new ClassReport(EstimatorArgumentAttribute.ToEstimator(given).Snapshot()).RequireComplete();
                Take(report.Classes(), report.Rules);
                break;
        }
    }

    private void Take(CoverageClass[] classes, ClassRules rules)
    {
        _rules.RequireSameCase(rules.CaseSensitive);
        _rules = new ClassRules(
            ClassRecipe.Unite(_rules.Recipes, rules.Recipes), _rules.CaseSensitive ?? rules.CaseSensitive);
        _classes.AddRange(classes.Select(each => (each.Name, (ulong?)each.Id)));
    }
}
