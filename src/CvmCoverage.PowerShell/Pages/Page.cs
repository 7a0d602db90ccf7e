namespace CvmCoverage.Pages;

/// <summary>
/// A report, whatever it is to be written as. Its verdict, figures and notes hold no text of the user's.
/// </summary>
/// <param name="Verdict">What it comes to, in a sentence or two.</param>
internal sealed record Page(string Title, string Verdict)
{
    /// <summary>Something is new or has changed. Null where nothing was compared.</summary>
    public bool? IsAlarming { get; init; }

    /// <summary>That of -Title.</summary>
    public string? Heading { get; init; }

    /// <summary>What it is about: the files, the span of time, the selector, the baseline.</summary>
    public (string Label, string Value)[] Subject { get; init; } = [];

    public (string Label, string Value)[] Figures { get; init; } = [];

    /// <summary>Those that have nothing to show are dropped.</summary>
    public Section[] Sections
    {
        get;
        init => field = Array.FindAll(value, section => section.Chart is not null || section.Rows.Length > 0);
    } = [];
}

/// <param name="Note">How to read it.</param>
internal sealed record Section(string Title, string Note)
{
    public Chart? Chart { get; init; }

    public PageRow[] Rows { get; init; } = [];

    /// <summary>By how much it was cut, in a sentence.</summary>
    public string? More { get; init; }
}

/// <summary>One class or group.</summary>
/// <param name="Figure">Its main number.</param>
/// <param name="Facts">What else is known of it.</param>
internal sealed record PageRow(string Figure, string Name, string Facts)
{
    public Level Level { get; init; }

    /// <summary>Its level, unless its name says that.</summary>
    public string? Label => Name.StartsWith($"{Level}:", StringComparison.Ordinal) ? null : Level.Name();

    /// <summary>The length of its bar, from 0 to 1.</summary>
    public double? Bar { get; init; }

    public string? Where { get; init; }

    public string? Example { get; init; }
}

/// <summary>A place on an axis, from 0 to 1, with what is written there.</summary>
internal readonly record struct Tick(double At, string Label);

internal sealed record Axis(string Title, Tick[] Ticks);

/// <summary>A rectangle of a chart, with both axes from 0 to 1.</summary>
/// <param name="Series">The number of its colour.</param>
internal readonly record struct Box(double Left, double Right, double Bottom, double Top, int Series, string Hint);

/// <param name="Table">The same in text: labels, with values from 0 to 1 and what is written beside them.</param>
internal sealed record Chart(Axis X, Axis Y, (string Label, double Value, string Figure)[] Table)
{
    /// <summary>Its bars lie one under the other, each below its name. Some rows of the page are its text.</summary>
    public bool HasRanks => Table.Length == 0;

    public Box[] Boxes { get; init; } = [];

    /// <summary>The name of each colour, if there are several.</summary>
    public string[] Legend { get; init; } = [];

    public (double X, double Y)[] Line { get; init; } = [];

    public (double X, double Y, string Label)? Mark { get; init; }
}
