using System.Text.RegularExpressions;

namespace CvmCoverage.Commands;

/// <summary>Takes the ways of typing a time or an interval that PowerShell's own conversion refuses.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class TimeArgumentAttribute : ArgumentTransformationAttribute
{
    public bool IsInterval { get; set; }

    public override object? Transform(EngineIntrinsics engineIntrinsics, object? inputData) =>
        ValueText.Unwrap(inputData) switch
        {
            string text when IsInterval => IntervalOf(text) ?? inputData,
            decimal or double when IsInterval => TimeSpan.Zero,
            DateTimeOffset time => time.UtcDateTime,
            TimeSpan or int or long when !IsInterval => throw new ArgumentTransformationMetadataException(
                "It takes a time, not a number or a span. For the last hour, type (Get-Date).AddHours(-1)."),
            _ => inputData,
        };

    // 5m, 1h and 24:00. The shell itself makes a decimal number of 1d.
    private static TimeSpan? IntervalOf(string text)
    {
        Match match = Regex.Match(
            text, @"^(?<count>\d{1,5})(?:(?<unit>[smhd])[a-z]*|:(?<minutes>[0-5]\d)(?::(?<seconds>[0-5]\d))?)$");
        int Number(string group) => int.TryParse(match.Groups[group].Value, out int number) ? number : 0;
        return !match.Success ? null : match.Groups["unit"].Value switch
        {
            _ when text.EndsWith("ms", StringComparison.Ordinal) || text.Contains("mo") => null,
            "s" => new TimeSpan(0, 0, Number("count")),
            "m" => new TimeSpan(0, Number("count"), 0),
            "d" => new TimeSpan(Number("count"), 0, 0, 0),
            _ => new TimeSpan(Number("count"), Number("minutes"), Number("seconds")),
        };
    }
}
