using System.Text;
using CvmCoverage.Reading;
using CvmCoverage.Times;

namespace CvmCoverage;

/// <summary>One thing that a program logged. As text it is all of that, as it was written.</summary>
public sealed class CoverageEntry
{
    internal CoverageEntry(Records records)
    {
        (Time, Level) = (Clock.ToLocal(records.Time), records.Level.Name() ?? "");
        (Message, Text) =
            (Encoding.UTF8.GetString(records.Entry.Message.Text), Encoding.UTF8.GetString(records.Text.Text));
        Exception = Encoding.UTF8.GetString(records.Entry.Trace.Exception);
        Place = Encoding.UTF8.GetString(records.Entry.Trace.Place);
    }

    /// <summary>In local time. Null if it has none.</summary>
    public DateTime? Time { get; }

    /// <summary>
    /// Trace, Debug, Information, Warning, Error or Fatal. Like the texts below, it is empty if there is none.
    /// </summary>
    public string Level { get; }

    /// <summary>The first line of what it says.</summary>
    public string Message { get; }

    /// <summary>The type of the root cause of its stack trace.</summary>
    public string Exception { get; }

    /// <summary>The function in which that cause was thrown.</summary>
    public string Place { get; }

    /// <summary>All of it, without any envelopes.</summary>
    public string Text { get; }

    /// <summary>Its <see cref="Text"/>.</summary>
    public override string ToString() => Text;
}
