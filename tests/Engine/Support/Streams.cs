namespace CvmCoverage.Tests.Support;

/// <summary>Generated streams of the shapes that strain an estimator in different ways.</summary>
internal static class Streams
{
    public static readonly string[] Shapes = ["zipf", "uniform", "all distinct", "one class", "1 % rare", "sorted"];

    public static KnownStream Of(string shape, int length)
    {
        var random = new Random(1);
        IEnumerable<int> positions = Enumerable.Range(0, length);
        return shape switch
        {
            "zipf" => Zipf(length, classes: length / 3),
            "uniform" => new(positions.Select(_ => random.Next(1 + (length / 40)))),
            "all distinct" => new(positions),
            "one class" => new(positions.Select(_ => 0)),
            "1 % rare" => new(positions.Select(position => random.Next(100) == 0 ? 5 + position : random.Next(5))),
            "few heavy" => new(positions.Select(position => random.Next(2) == 0 ? 300 + position : random.Next(300))),
            "pairs" => new(positions.Select(position => position / 2)),
            "late burst" => new(positions.Select(position => position > 0.9 * length && position % 3 == 0 ? length + (position % 7) : position)),
            "sorted" => new(Zipf(length, classes: length / 3).Classes.Order()),
            _ => throw new ArgumentOutOfRangeException(nameof(shape)),
        };
    }

    /// <summary>The chance of class i falls about as 1/i.</summary>
    public static KnownStream Zipf(int length, int classes)
    {
        var random = new Random(1);
        return new(Enumerable.Range(0, length).Select(_ => (int)Math.Pow(classes + 1, random.NextDouble()) - 1));
    }
}
