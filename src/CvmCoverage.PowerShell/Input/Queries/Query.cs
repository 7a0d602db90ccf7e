using System.Collections;
using System.Text.RegularExpressions;

namespace CvmCoverage.Input;

/// <summary>
/// What a command's parameters ask of each record. All their names and script blocks go into one ledger.
/// </summary>
internal sealed class Query
{
    private readonly List<PropertyPart?> _parts;
    private readonly List<int> _keys = [];
    private readonly bool _caseSensitive;

    public Query(QueryParameters given, bool caseSensitive)
    {
        _parts = [.. given.Property.Select(part => PropertyPart.Of(part, "-Property"))];
        _caseSensitive = caseSensitive;
        int classCount = _parts.Count;
        _parts.AddRange(given.GroupBy.Select(part => PropertyPart.Of(part, "-GroupBy")));
        int timePosition = given.TimeProperty is null
            ? PropertyLedger.None
            : Add(PropertyPart.Of(given.TimeProperty, "-TimeProperty"));
        ItemTest[] where = TestsOf(given.Where, "-Where");
        ItemTest[] except = TestsOf(given.Except, "-Except");
        Ledger = new PropertyLedger([.. _parts.Select(part => part?.Name)], classCount) { TimePosition = timePosition };

        long after = TicksOf(given.After) ?? 0;
        long before = TicksOf(given.Before) ?? long.MaxValue;
        if (after > before)
        {
            throw new CoverageException(
                Fault.InvalidTimeRange,
                "-After is later than -Before, so no item could be chosen. Swap them: After <= time < Before.");
        }

        bool needsTime = given.After is not null || given.Before is not null || given.Interval is not null;
        ReadsTimes = needsTime || given.TimeProperty is not null || given.TimeFormat is not null;
        var choice = new Choice(where, except)
        {
            After = after,
            Before = before,
            NeedsTime = needsTime,
            Keys = [.. _keys],
            WhereClasses = GivenClasses.IdsIn(given.Where, caseSensitive),
            ExceptClasses = GivenClasses.IdsIn(given.Except, caseSensitive),
        };
        Choice = where.Length + except.Length > 0 || needsTime || choice.HasClasses ? choice : null;
        Grouping = given.GroupBy.Length == 0 && given.Interval is null
            ? null
            : new Grouping(classCount, given.GroupBy.Length, given.Interval?.Ticks ?? 0);
    }

    public PropertyLedger Ledger { get; }

    /// <summary>By the ledger's position. A script block that only tests has none.</summary>
    public IReadOnlyList<PropertyPart?> Parts => _parts;

    public IEnumerable<ScriptBlock> Scripts => _parts.Select(part => part?.Script).OfType<ScriptBlock>();

    public Choice? Choice { get; }

    public Grouping? Grouping { get; }

    public bool ReadsTimes { get; }

    /// <summary>
    /// Runs a script block on a record, and returns null if it failed. Whoever reads the records sets it.
    /// </summary>
    public Func<Records, PropertyPart, object?> Run { get; set; } = null!;

    private static long? TicksOf(DateTime? time) => time?.ToUniversalTime().Ticks;

    private int Add(PropertyPart? part)
    {
        _parts.Add(part);
        return _parts.Count - 1;
    }

    private ItemTest[] TestsOf(object[] given, string parameter) =>
        [.. given.Where(test => !GivenClasses.IsOne(test)).Select(test => TestOf(test, parameter))];

    private ItemTest TestOf(object? given, string parameter)
    {
        switch (ValueText.Unwrap(given))
        {
            case ScriptBlock script:
                Add(null);
                return new ScriptTest(this, PropertyPart.Of(script, parameter));
            case IDictionary { Count: > 0 } table:
                return new FieldsTest(
                    [.. table.Keys.Cast<object>().Select(key => KeyOf(key, table[key], parameter))], _caseSensitive);
            case Regex regex:
                return new RegexTest(new TextRegex(regex.ToString(), regex.Options, parameter));
            default:
                return new RegexTest(new TextRegex(FilterValues.Pattern(given, parameter), _caseSensitive, parameter));
        }
    }

    private KeyTest KeyOf(object key, object? value, string parameter)
    {
        string name = Members.KeyText(key);
        _keys.Add(Add(PropertyPart.Of(name, parameter)));
        try
        {
            return new KeyTest(name, _keys[^1], FilterValues.Wildcards(name, value, parameter), _caseSensitive);
        }
        catch (FormatException error)
        {
            throw new CoverageException(
                Fault.InvalidFilter, $"The value of {Printable.Quote(name)} in {parameter} is no wildcard: "
                    + $"{error.Message}", error);
        }
    }

    private sealed class ScriptTest(Query query, PropertyPart script) : ItemTest
    {
        public override bool Holds(Records records) => LanguagePrimitives.IsTrue(query.Run(records, script));
    }
}

/// <summary>The parameters that a <see cref="Query"/> is made of, as they were given.</summary>
internal sealed record QueryParameters(object[] Property, object[] Where, object[] Except)
{
    public object[] GroupBy { get; init; } = [];

    public TimeSpan? Interval { get; init; }

    public DateTime? After { get; init; }

    public DateTime? Before { get; init; }

    public object? TimeProperty { get; init; }

    public string? TimeFormat { get; init; }
}
