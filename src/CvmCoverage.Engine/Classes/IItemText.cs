namespace CvmCoverage.Classes;

/// <summary>The texts of one item. An estimator asks only for those it keeps, so most items cost no string.</summary>
internal interface IItemText
{
    /// <summary>The two texts are known to be the same, so one string will do for both.</summary>
    bool IsOwnName { get; }

    /// <summary>The text of the item's class.</summary>
    string Name();

    /// <summary>The item as it came, before -Pattern and -Template.</summary>
    string Example();

    /// <summary>Where the item is, if it is in a file.</summary>
    (string? Path, long? LineNumber) Source();
}
