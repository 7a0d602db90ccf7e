namespace CvmCoverage.Remoting;

/// <summary>
/// What an estimator arrives as where the type file is not in force: before the module is imported, and at the client
/// of an SSH session.
/// </summary>
internal static class PropertyBag
{
    private const string SavedFormProperty = nameof(CoverageEstimator.SavedForm);

    private static readonly object Gate = new();

    public static bool IsEstimator(PSObject? bag) =>
        bag?.BaseObject is PSCustomObject && bag.Properties[SavedFormProperty] is not null;

    /// <summary>
    /// The bag's estimator, the same one every time. From then on the bag's properties read that estimator, so items
    /// added through the bag are not lost, even when it is sent on.
    /// </summary>
    public static CoverageEstimator Revive(PSObject bag)
    {
        lock (Gate)
        {
            PSPropertyInfo saved = bag.Properties[SavedFormProperty];
            if (saved is LiveProperty live)
            {
                return live.Estimator;
            }

            var estimator = new CoverageEstimator(FileFormat.FromBytes(saved.Value as byte[] ?? []));
            LiveProperty[] changing =
            [
                new(SavedFormProperty, estimator, now => now.SavedForm),
                new(nameof(estimator.ItemCount), estimator, now => now.ItemCount),
                new(nameof(estimator.SkippedCount), estimator, now => now.SkippedCount),
                new(nameof(estimator.SampleSize), estimator, now => now.SampleSize),
            ];
            foreach (LiveProperty property in changing)
            {
                bag.Properties.Remove(property.Name);
                bag.Properties.Add(property);
            }

            return estimator;
        }
    }

    private sealed class LiveProperty(string name, CoverageEstimator estimator, Func<CoverageEstimator, object?> read)
        : PSNoteProperty(name, value: null)
    {
        public CoverageEstimator Estimator => estimator;

        public override object? Value => read(estimator);

        public override PSMemberInfo Copy() => new LiveProperty(Name, estimator, read);
    }
}
