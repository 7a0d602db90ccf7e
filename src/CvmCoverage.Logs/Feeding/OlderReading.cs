namespace CvmCoverage.Feeding;

/// <summary>
/// Finds what the first version of the entry rules makes of a record, by reading it again with those.
/// </summary>
/// <param name="model">It makes classes as this does.</param>
internal sealed class OlderReading(Classifier model)
{
    private readonly Classifier _classifier = model.CopyWithoutChoice();
    private readonly Batch _batch = new();

    /// <param name="ownId">The class that the record has now.</param>
    public OlderNames NamesOf(Records record, ulong ownId, Ties ties)
    {
        _classifier.Run(record, _batch, road: null);
        List<OlderName> names = [];
        while (_batch.MoveNext() && names.Count < OlderNames.Limit)
        {
            if (_batch.Skipped == SkipReason.None)
            {
                names.Add(
                    new OlderName(_batch.ClassId, _batch.ClassId == ownId ? null : _batch.Name(), names.Count == 0));
            }
        }

        return new OlderNames([.. names], names.Count > 1 ? ties | Ties.Several : ties);
    }
}
