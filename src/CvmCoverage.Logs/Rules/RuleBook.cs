using System.Text;

namespace CvmCoverage.Rules;

/// <summary>
/// The tables as one version of the entry rules has them, ready for looking things up. Each is built when it is first
/// needed. Threads share a book, and at worst two of them build the same table.
/// </summary>
/// <param name="without">One rule to leave out, so that a test can show that its sample needs it.</param>
internal sealed class RuleBook(int version, (Rule Row, string Match)? without = null)
{
    public const int LatestVersion = 2;

    private static readonly RuleBook[] Books = [new(1), new(2)];

    private readonly ShapeTable<Mark>?[] _parts = new ShapeTable<Mark>?[(int)Passage.Last + 1];

    public static RuleBook Latest => Of(LatestVersion);

    public int Version => version;

    public Levels Levels => field ??= new Levels(this);

    public StampReader Stamps => field ??= new StampReader(
        [.. Rows(TimeRules.Dates).Select(row => row.Match)],
        Words(TimeRules.Months),
        Words(TimeRules.Weekdays),
        new TimeOfDay(Words(TimeRules.Zones), Texts(TimeRules.DottedHalves),
            version < 2 ? null : new Regions(Words(TimeRules.Regions))));

    public ShapeTable<DateOrder> Orders => field ??= Shapes(TimeRules.Orders);

    public ShapeTable<bool> CollectorTimes => field ??= Shapes(HeadingRules.CollectorTimes);

    public ShapeTable<Mark> Marks => field ??= Shapes(
    [
        .. ContinuationRules.Anywhere, .. PowerShellRules.Starts, .. FailureRules.Builds, .. FailureRules.Services,
        .. HeadingRules.AfterTime, .. PowerShellRules.Doubtful,
    ]);

    public ShapeTable<bool> AccessLines => field ??= Shapes(AccessRules.Lines);

    public ShapeTable<bool> GoCalls => field ??= Shapes(TraceRules.GoCalls);

    public ShapeTable<Language> Frames => field ??= Shapes(TraceRules.Frames);

    public WordTable<bool> PartNames => field ??= Words(CodeRules.PartNames);

    public ShapeTable<bool> Headings => field ??= Shapes(HeadingRules.Headings);

    public ShapeTable<bool> FieldsAfterLevel => field ??= Shapes(HeadingRules.FieldsAfterLevel);

    public byte[][] WordsBeforeLevel => field ??= Texts(HeadingRules.WordsBeforeLevel);

    public byte[][] LevelOpenings => field ??= Texts(HeadingRules.LevelOpenings);

    public ShapeTable<TraceLine> TraceLines => field ??= Shapes(TraceRules.Lines);

    public ShapeTable<bool> CrashReports => field ??= Shapes(TraceRules.CrashReports);

    public ShapeTable<bool> TraceTails => field ??= Shapes(TraceRules.Tails);

    public ShapeTable<Link> Links => field ??= Shapes(TraceRules.Links);

    public WordTable<bool> FrameWords => field ??= Words(TraceRules.FrameWords);

    public byte[][] ExceptionEndings => field ??= Texts(TraceRules.ExceptionEndings);

    public Frameworks Frameworks => field ??= new Frameworks(this);

    public FieldNames Fields => field ??= new FieldNames(this);

    public WordTable<Cue> Cues => field ??= Words(CodeRules.Cues);

    public WordTable<bool> Products => field ??= Words(CodeRules.Products);

    public WordTable<bool> Reasons => field ??= Words(CodeRules.Reasons);

    public static RuleBook Of(int version) => Books[version - 1];

    /// <summary>The lines that go on with a passage.</summary>
    public ShapeTable<Mark> PartsOf(Passage passage) => _parts[(int)passage] ??=
        Shapes(ContinuationRules.Parts.Concat(PowerShellRules.Parts).Where(row => row.Meaning.In == passage).ToArray());

    /// <summary>The rules of a table that this version has, in their order.</summary>
    public List<(string Match, T Meaning)> Rows<T>(Rule<T>[] table)
    {
        List<(string, T)> rows = [];
        foreach (Rule<T> row in table)
        {
            foreach (string match in row.Matches)
            {
                if (Has(row, match))
                {
                    rows.Add((row.Within.Replace("{0}", match), row.Meaning));
                }
            }
        }

        return rows;
    }

    public WordTable<T> Words<T>(Rule<T>[] table) => new(Rows(table));

    public ShapeTable<T> Shapes<T>(Rule<T>[] table) => new(Rows(table));

    public byte[][] Texts(Rule<bool>[] table) => [.. Rows(table).ConvertAll(row => Encoding.UTF8.GetBytes(row.Match))];

    private bool Has(Rule row, string match) =>
        row.Since <= version && version <= row.Until
            && !(ReferenceEquals(row, without?.Row) && match == without?.Match);
}
