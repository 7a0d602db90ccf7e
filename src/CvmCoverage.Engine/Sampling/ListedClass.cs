using System.Runtime.CompilerServices;

namespace CvmCoverage.Sampling;

/// <summary>One entry of a <see cref="ClassList"/>.</summary>
internal struct ListedClass
{
    public ulong Id;

    /// <summary>Its items since it entered the list.</summary>
    public long Count;

    /// <summary>The most items that it can have had before that.</summary>
    public long Slack;

    public string? Name;
    public string? Example;
    public ClassNotes? Notes;

    public readonly long UpperBound => Count + Slack;
}

/// <summary>What is known of a class besides its count. It belongs to one list.</summary>
internal sealed record ClassNotes
{
    /// <summary>Where the example is.</summary>
    public string? Path { get; set; }

    public long? LineNumber { get; set; }

    /// <summary>Gives an example that is earlier than the one in the list, and has not been made yet.</summary>
    public Func<string>? LateExample { get; set; }

    public OlderNames Older { get; set; } = OlderNames.None;

    /// <summary>The gravest of its items'.</summary>
    public Level Level { get; private set; }

    /// <summary>Ticks in UTC, or <see cref="Instant.None"/>.</summary>
    public long FirstTime { get; private set; }

    public long LastTime { get; private set; }

    [MethodImpl(Hot.Inline)]
    public bool IsEarliest(long time) => time != Instant.None && (FirstTime == Instant.None || time < FirstTime);

    [MethodImpl(Hot.Inline)]
    public void Add(long time, Level level)
    {
        if (level > Level)
        {
            Level = level;
        }

        LastTime = Math.Max(LastTime, time);
        if (IsEarliest(time))
        {
            FirstTime = time;
        }
    }
}
