namespace CvmCoverage.Following;

/// <summary>
/// What is known of a file and of a position, besides that the file starts with what the position has seen. Content
/// alone is not enough, since two files may be alike. docs/checkpoints.md has these tables in words.
/// </summary>
/// <param name="hasOwner">The position's own file is still there, with other content.</param>
internal sealed class Evidence(Probe file, Position known, bool hasOwner)
{
    /// <summary>
    /// Each row shows the file to be the one of the position. They are tried on all files, in this order.
    /// </summary>
    public static readonly Func<Evidence, bool>[] SameFile =
    [
        it => it.IsSameFile is true && !it.IsRewritten,
        it => it.IsSameFile is null && it.HasSameChange,
        it => it.IsSameFile is null && it.HasSameName && !it.IsRewritten,
        it => it.HasSameName && (it.HasSameChange || it.Variety == Variety.Distinct),
        it => it.HasLaterName && (it.Variety >= Variety.ManyLines || it.HasJustBeenRotated),
        it => (it.IsSameFile is null || it.HasSameChange || it.IsLong) && it.Variety == Variety.Distinct,
        it => it.IsSameFile is null && it.IsFoundByNumber,
        it => it.IsOfFormat3,
    ];

    private bool HasSameName => file.File.Path == known.Path;

    private bool HasLaterName => RotatedNames.Follows(file.File.Path, known.Path);

    private bool? IsSameFile => file.File.Identity.IsSameAs(known.Identity);

    private bool HasSameChange => file.Change == known.Change;

    // Nobody has named it, so it would otherwise not be read at all.
    private bool IsFoundByNumber =>
        file.IsOptional && known.Identity.Number != 0 && file.File.Identity.Number == known.Identity.Number;

    private bool IsLong => known.Seen.IsLong();

    private bool IsOfFormat3 => known.Change == 0;

    // That of the lines which the two share.
    private Variety Variety => known.Proof.Length > 0 ? file.Variety : Variety.FewLines;

    private bool HasJustBeenRotated =>
        !known.IsGone && (file.Packed == 0 ? hasOwner || IsSameFile is null : !IsPackedFromOther);

    // Packing keeps a file's time or sets a new one, and a file that has been rotated already changes no more.
    private bool IsPackedFromOther => file.Change + TimeSpan.TicksPerSecond < file.File.Identity.Birth && !HasSameChange
        && RotatedNames.IsRotated(known.Path) && !RotatedNames.IsPackedFrom(file.File.Path, known.Path);

    // It was written to and is as it was. A log that has been seen to grow is more likely to have been touched.
    private bool IsRewritten => file.IsWrittenInPlace(known)
        && Variety < (known.Proof.Length < known.Seen.Length ? Variety.ManyLines : Variety.Distinct);

    /// <summary>Whether a file is a copy of another that is there too, and that starts with all of it.</summary>
    public static bool ShowsCopy(Probe copy, Probe original)
    {
        bool isEqual = copy.Whole == original.Whole;
        if (RotatedNames.IsPackedFrom(copy.File.Path, original.File.Path) && isEqual)
        {
            return true;
        }

        if (!RotatedNames.Follows(copy.File.Path, original.File.Path))
        {
            return isEqual && copy.Whole.IsLong() && copy.Variety == Variety.Distinct;
        }

        // After a rotation by rename, the file with the later name is the older one.
        long birth = copy.File.Identity.Birth;
        bool isOlder = copy.Packed == 0 && birth != 0 && birth < original.File.Identity.Birth;

        // Two rotations may be alike too, and so may a log that has been written again.
        if (isOlder || RotatedNames.IsRotated(original.File.Path) || (isEqual && copy.Change < original.Change))
        {
            return copy.Variety == Variety.Distinct;
        }

        return copy.Variety >= (isEqual ? Variety.FewLines : Variety.ManyLines);
    }
}
