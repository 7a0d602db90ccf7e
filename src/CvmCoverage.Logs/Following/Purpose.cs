namespace CvmCoverage.Following;

/// <summary>What a checkpoint is for. Only the same purpose can go on from it.</summary>
/// <param name="Selects">It passes items on, as Select-UncoveredItem does, and does not only count them.</param>
internal sealed record Purpose(bool Selects, Selector Selector, bool CaseSensitive)
{
    public bool IsSame(Purpose other) =>
        Selects == other.Selects && CaseSensitive == other.CaseSensitive && Selector.IsSame(other.Selector);

    public override string ToString() =>
        $"{(Selects ? "Select-UncoveredItem or Select-CoverageItem" : "Measure-StreamCoverage")} with {Selector}"
        + (CaseSensitive ? " and -CaseSensitive" : "");
}
