namespace CvmCoverage.Classes;

/// <summary>What an item has besides its class.</summary>
/// <param name="Time">Ticks in UTC, or <see cref="Instant.None"/>.</param>
internal readonly record struct ItemMarks(long Time, Level Level, Ties Ties = Ties.None);

/// <summary>The texts of an item that has <see cref="ItemMarks"/>.</summary>
internal interface IMarkedText : IItemText
{
    OlderNames Older();

    /// <summary>Gives the example at any later time. Null unless it is dear to make.</summary>
    Func<string>? LateExample();
}
