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

    public readonly long UpperBound => Count + Slack;
}
