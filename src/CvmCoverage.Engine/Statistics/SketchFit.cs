namespace CvmCoverage.Statistics;

/// <summary>
/// Fits the counts x of some classes to a Count-Sketch y by least squares. Column j of the matrix A has class j's three
/// signs in its three cells, so y = A·x + e, where e is what all the other classes add, and has mean 0.
/// </summary>
internal sealed class SketchFit
{
    /// <summary>Two thirds of the counters. With more classes, too little is left to measure the error by.</summary>
    public const int ClassLimit = 2 * CountSketch.Size / 3;

    private const int IterationLimit = 1000;
    private const double Tolerance = 1e-10;

    private readonly (int Index, int Sign)[] _cells;

    /// <summary>Takes the known classes out of the sketch, which leaves less noise, and fits the others.</summary>
    public SketchFit(CountSketch sketch, IEnumerable<(ulong Id, long Count)> known, ulong[] classIds)
    {
        long[] rest = [.. sketch.Counters];
        foreach ((ulong id, long count) in known)
        {
            foreach ((int index, int sign) in Cells(id))
            {
                rest[index] -= sign * count;
            }
        }

        _cells = [.. classIds.SelectMany(Cells)];
        double[] y = Array.ConvertAll(rest, counter => (double)counter);
        Counts = Solve(Gather(y, new double[classIds.Length]));

        // With AᵀA·u = 1, the error of Σ x is (A·u)·e. Its variance is the larger of two estimates: one with
        // the same noise in every counter, and one with each counter's own residual.
        double[] fitted = Scatter(Counts, new double[y.Length]);
        double[] influence = Scatter(Solve([.. classIds.Select(_ => 1.0)]), new double[y.Length]);
        double[] residuals = [.. y.Select((counter, index) => counter - fitted[index])];
        double[] weighted = [.. residuals.Select((residual, index) => residual * influence[index])];
        double evenNoise = Dot(residuals, residuals) * Dot(influence, influence);
        double ownNoise = Dot(weighted, weighted) * y.Length;
        TotalVariance = Math.Max(evenNoise, ownNoise) / (y.Length - classIds.Length);
    }

    /// <summary>The fitted counts, in the order of the classes.</summary>
    public double[] Counts { get; }

    /// <summary>The variance of their sum.</summary>
    public double TotalVariance { get; }

    private static IEnumerable<(int Index, int Sign)> Cells(ulong classId) =>
        Enumerable.Range(0, CountSketch.Rows).Select(row => CountSketch.Cell(classId, row));

    private static double Dot(double[] first, double[] second)
    {
        double sum = 0;
        for (int i = 0; i < first.Length; i++)
        {
            sum += first[i] * second[i];
        }

        return sum;
    }

    // Solves AᵀA·x = b by conjugate gradients.
    private double[] Solve(double[] b)
    {
        double[] x = new double[b.Length], residual = [.. b], direction = [.. b];
        double[] product = new double[b.Length], counters = new double[CountSketch.Size];
        double error = Dot(b, b), goal = error * Tolerance * Tolerance;
        for (int iteration = 0; iteration < IterationLimit && error > goal; iteration++)
        {
            double curvature = Dot(direction, Gather(Scatter(direction, counters), product));
            if (curvature <= 0)
            {
                break; // Two classes share all three cells.
            }

            double step = error / curvature;
            for (int j = 0; j < x.Length; j++)
            {
                x[j] += step * direction[j];
                residual[j] -= step * product[j];
            }

            double previous = error;
            error = Dot(residual, residual);
            double turn = error / previous;
            for (int j = 0; j < x.Length; j++)
            {
                direction[j] = residual[j] + (turn * direction[j]);
            }
        }

        return x;
    }

    // counters = A·values
    private double[] Scatter(double[] values, double[] counters)
    {
        Array.Clear(counters, 0, counters.Length);
        for (int cell = 0; cell < _cells.Length; cell++)
        {
            counters[_cells[cell].Index] += _cells[cell].Sign * values[cell / CountSketch.Rows];
        }

        return counters;
    }

    // values = Aᵀ·counters
    private double[] Gather(double[] counters, double[] values)
    {
        Array.Clear(values, 0, values.Length);
        for (int cell = 0; cell < _cells.Length; cell++)
        {
            values[cell / CountSketch.Rows] += _cells[cell].Sign * counters[_cells[cell].Index];
        }

        return values;
    }
}
