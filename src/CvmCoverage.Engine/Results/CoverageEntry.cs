namespace CvmCoverage;

/// <summary>One thing that a program logged. As text it is all of that, as it was written.</summary>
public sealed class CoverageEntry
{
    internal CoverageEntry()
    {
    }

    /// <summary>In local time. Null if it has none.</summary>
    public DateTime? Time { get; internal init; }

    /// <summary>
    /// Trace, Debug, Information, Warning, Error or Fatal. Like the texts below, it is empty if there is none.
    /// </summary>
    public string Level { get; internal init; } = "";

    /// <summary>The first line of what it says.</summary>
    public string Message { get; internal init; } = "";

    /// <summary>The type of the root cause of its stack trace.</summary>
    public string Exception { get; internal init; } = "";

    /// <summary>The first line of what that exception says.</summary>
    public string ExceptionMessage { get; internal init; } = "";

    /// <summary>The function in which that cause was thrown.</summary>
    public string Place { get; internal init; } = "";

    /// <summary>All of it, without any envelopes.</summary>
    public string Text { get; internal init; } = "";

    /// <summary>The name of its class, when no other selector is given.</summary>
    public string Kind { get; internal init; } = "";

    /// <summary>The file that it is in, if that is known.</summary>
    public string? Path { get; internal init; }

    /// <summary>The line of that file on which it starts.</summary>
    public long? LineNumber { get; internal init; }

    /// <summary>Its <see cref="Text"/>.</summary>
    public override string ToString() => Text;
}
