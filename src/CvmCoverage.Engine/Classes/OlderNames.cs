using System.Runtime.CompilerServices;

namespace CvmCoverage.Classes;

/// <summary>How the first version of the entry rules may have seen some items otherwise.</summary>
[Flags]
internal enum Ties : byte
{
    None = 0,

    /// <summary>Later rules made the item, so it has an older name.</summary>
    Renamed = 1,

    /// <summary>The first version may have taken it for a part of the entry above.</summary>
    Swallowed = 2,

    /// <summary>The first version may have taken the entry below for its trace.</summary>
    Swallower = 4,

    /// <summary>The first version saw several items in it.</summary>
    Several = 8,

    /// <summary>Some line before it had a heading, and the first version then joins more lines.</summary>
    InHeadedLog = 16,

    All = Renamed | Swallowed | Swallower | Several | InHeadedLog,
}

/// <param name="Name">Null if it is the class's own.</param>
/// <param name="IsFirst">It is what an item started with, and not a later part of it.</param>
internal readonly record struct OlderName(ulong Id, string? Name, bool IsFirst);

/// <summary>
/// What the first version of the entry rules calls some of a class's items, as old baselines have it.
/// </summary>
internal sealed record OlderNames(OlderName[] Names, Ties Ties)
{
    public const int Limit = 8;

    // Reading an item again costs as much as reading it. The steps are prime, so that they keep no rhythm with a log.
    private const int AlwaysLooked = 12;
    private const int ShortStep = 61;
    private const int LongStep = 2039;

    public static OlderNames None { get; } = new([], Ties.None);

    /// <summary>Each of the class's items was one item with one name, as far as is known.</summary>
    public bool IsOneToOne => Names.Length == 1 && (Ties & ~Ties.InHeadedLog) == Ties.Renamed;

    /// <summary>Whether a class's item with this number is one whose older names are looked up.</summary>
    [MethodImpl(Hot.Inline)]
    public static bool IsDue(long count) =>
        count <= AlwaysLooked || count % (count < LongStep ? ShortStep : LongStep) == 0;

    /// <summary>Where there are too many, those that items start with are kept.</summary>
    public OlderNames With(OlderNames other)
    {
        if (other.Names.Length == 1 && Names.Length > 0 && other.Names[0].Id == Names[0].Id
            && (other.Ties & ~Ties) == 0)
        {
            return this;
        }

        List<OlderName> names = [];
        Take(Names, areFirst: true);
        Take(other.Names, areFirst: true);
        Take(Names, areFirst: false);
        Take(other.Names, areFirst: false);
        return new OlderNames([.. names], Ties | other.Ties);

        void Take(OlderName[] given, bool areFirst)
        {
            foreach (OlderName name in given)
            {
                if (name.IsFirst == areFirst && names.Count < Limit && !names.Exists(each => each.Id == name.Id))
                {
                    names.Add(name);
                }
            }
        }
    }
}
