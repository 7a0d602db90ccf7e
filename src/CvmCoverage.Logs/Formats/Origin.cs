using System.Text;

namespace CvmCoverage.Formats;

/// <summary>Where some records come from, and how they are to be read.</summary>
/// <param name="Path">The file, if there is one.</param>
/// <param name="LastChange">When it was last changed, in UTC. A pipe has none.</param>
internal sealed record Origin(string? Path, ReadOptions Options, DateTime? LastChange = null)
{
    public static Origin Unknown { get; } = new(null, new ReadOptions());

    /// <summary>What the dates at its start allow.</summary>
    public DateOrder Order { get; init; } = DateOrder.Any;

    public RuleBook Rules => Options.Rules;

    public Origin AsVersion1() => this with { Options = Options with { Rules = RuleBook.Of(1) } };

    public TimeFinder NewTimeFinder() => new(new Clock(Options.Times, Order, LastChange), Rules);

    public byte[]? ValueOf(FileProperty property) => property switch
    {
        _ when Path is null => null,
        FileProperty.PSPath => Encoding.UTF8.GetBytes(Path),
        FileProperty.PSParentPath => Encoding.UTF8.GetBytes(System.IO.Path.GetDirectoryName(Path) ?? ""),
        FileProperty.PSChildName => Encoding.UTF8.GetBytes(System.IO.Path.GetFileName(Path)),
        _ => null,
    };
}
