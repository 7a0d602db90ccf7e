namespace CvmCoverage.Text;

/// <summary>
/// Writes a list's values as <see cref="Parts"/>. Inside another list, one of two or more is bracketed.
/// </summary>
internal struct PartList(TextBuffer target, int count, bool nested)
{
    private bool _hasBegun;

    /// <summary>A list among the values is inside another.</summary>
    public readonly bool IsNested => nested || count > 1;

    private readonly bool IsBracketed => nested && count > 1;

    /// <summary>Comes before each value.</summary>
    public void Next()
    {
        if (_hasBegun || IsBracketed)
        {
            target.Append(_hasBegun ? Parts.Separator : Parts.ListStart);
        }

        _hasBegun = true;
    }

    public readonly void End()
    {
        if (IsBracketed)
        {
            target.Append(Parts.ListEnd);
        }
    }
}
