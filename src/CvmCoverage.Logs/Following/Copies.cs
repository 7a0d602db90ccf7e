namespace CvmCoverage.Following;

/// <summary>
/// Tells a copy of a file, whose lines must not be counted again, from another file that only has the same few lines or
/// the same banner. Content cannot settle that, so here names and times are heard too.
/// </summary>
internal static class Copies
{
    public static bool IsCopy(Probe copy, Probe original)
    {
        if (copy == original || copy.Whole.Length > original.Whole.Length)
        {
            return false;
        }

        bool isDerived = IsDerived(copy.File.Path, original.File.Path);
        if (copy.Whole.Length < original.Whole.Length)
        {
            return isDerived && copy.IsUnique && original.StartsWith(copy.Whole);
        }

        // After a rotation by rename the derived name is the older file. A copy is never older.
        bool isBeside = Path.GetDirectoryName(copy.File.Path) == Path.GetDirectoryName(original.File.Path);
        return copy.Whole == original.Whole && (copy.IsLong || (isBeside && copy.IsUnique)
            || (isDerived && copy.Packed != 0 && copy.File.Path.Length == original.File.Path.Length + ".gz".Length)
            || (isDerived && !copy.IsOneLine && copy.File.LastChange >= original.File.LastChange));
    }

    /// <summary>app.log.1, app-20260302.log and "app - Copy.log" are derived from app.log.</summary>
    public static bool IsDerived(string path, string original)
    {
        int stem = original.Length - Path.GetExtension(original).Length;
        return path.Length > original.Length && string.CompareOrdinal(path, 0, original, 0, stem) == 0
            && !char.IsLetterOrDigit(path[stem]);
    }
}
