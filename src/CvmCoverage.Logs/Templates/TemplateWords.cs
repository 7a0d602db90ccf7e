using System.Runtime.CompilerServices;
using System.Text;

namespace CvmCoverage.Templates;

internal enum WordRole : byte
{
    None,

    /// <summary>A month or a day of the week: it varies when it stands next to something that does.</summary>
    Calendar,

    /// <summary>A unit or a time zone: it varies when it follows something that does.</summary>
    Unit,

    /// <summary>A key whose value names somebody or something.</summary>
    Identity,

    /// <summary>An identity key that prose puts straight before a name.</summary>
    User,

    /// <summary>A word of prose: never a name, wherever it stands.</summary>
    Prose,

    /// <summary>A severity: never a name either.</summary>
    Level,

    /// <summary>Of an HTTP request.</summary>
    Method,

    /// <summary>A word that starts a statement in Python.</summary>
    Keyword,

    /// <summary>The last label of a host name or a file name.</summary>
    Suffix,
}

/// <summary>
/// The few words that the templates know. It looks up nearly every word of a log, so a word's key is just its
/// last eight bytes in lower case, which the scan has at hand.
/// </summary>
internal static class TemplateWords
{
    private const int SlotBits = 10;

    private static readonly (ulong Key, WordRole Role)[] Slots = Build(
        (WordRole.Calendar, "jan feb mar apr may jun jul aug sep sept oct nov dec"),
        (WordRole.Calendar, "january february march april june july august september october november december"),
        (WordRole.Calendar, "mon tue tues wed thu thur thurs fri sat sun"),
        (WordRole.Calendar, "monday tuesday wednesday thursday friday saturday sunday"),
        (WordRole.Unit, "b kb mb gb tb kib mib gib tib byte bytes"),
        (WordRole.Unit, "ns us ms s sec secs second seconds min mins minute minutes h hour hours day days"),
        (WordRole.Unit, "am pm z utc gmt cet cest eet eest bst est edt cst cdt mst mdt pst pdt ist jst"),
        (WordRole.Identity, "id uid sid name host hostname server computer domain account login email"),
        (WordRole.Identity, "owner group session token client customer tenant"),
        (WordRole.User, "user username"),
        (WordRole.Prose, "is was has had does did can cannot could must will not and or in on at to of for from with"),
        (WordRole.Prose, "by data logon unknown profile request input password"),
        (WordRole.Level, "trace debug info notice warn warning err error severe critical fatal"),
        (WordRole.Method, "get head post put patch delete options connect propfind"),
        (WordRole.Keyword, "return raise await yield assert import"),
        (WordRole.Suffix, "com net org edu gov mil int biz dev app cloud"),
        (WordRole.Suffix, "local lan home corp internal example test arpa localdomain"),
        (WordRole.Suffix, "txt log csv json xml yml yaml ini cfg conf tmp dat bak zip exe dll sys jar"),
        (WordRole.Suffix, "pdf doc docx xls xlsx html htm php aspx css png jpg gif"));

    [MethodImpl(Hot.Inline)]
    public static ulong Extend(ulong key, byte next) => (key << 8) | next | 0x20;

    [MethodImpl(Hot.Inline)]
    public static ulong KeyOf(ReadOnlySpan<byte> word)
    {
        ulong key = 0;
        foreach (byte value in word)
        {
            key = Extend(key, value);
        }

        return key;
    }

    public static ulong[] KeysOf(string words) =>
        Array.ConvertAll(words.Split(' '), word => KeyOf(Encoding.ASCII.GetBytes(word)));

    [MethodImpl(Hot.Inline)]
    public static WordRole RoleOf(ulong key) => Slots[SlotOf(Slots, key)].Role;

    public static WordRole RoleOf(ReadOnlySpan<byte> word) => RoleOf(KeyOf(word));

    [MethodImpl(Hot.Path)]
    public static bool EndsInAny(ulong key, ulong[] endings)
    {
        foreach (ulong ending in endings)
        {
            // No byte of an ending is 0.
            ulong rest = ending, own = key;
            while (rest != 0 && (byte)rest == (byte)own)
            {
                rest >>= 8;
                own >>= 8;
            }

            if (rest == 0)
            {
                return true;
            }
        }

        return false;
    }

    private static (ulong, WordRole)[] Build(params (WordRole Role, string Words)[] groups)
    {
        var slots = new (ulong Key, WordRole Role)[1 << SlotBits];
        foreach ((WordRole role, string words) in groups)
        {
            foreach (ulong key in KeysOf(words))
            {
                slots[SlotOf(slots, key)] = (key, role);
            }
        }

        return slots;
    }

    [MethodImpl(Hot.Inline)]
    private static int SlotOf((ulong Key, WordRole Role)[] slots, ulong key)
    {
        int slot = (int)((key * 0x9E3779B97F4A7C15) >> (64 - SlotBits));
        while (slots[slot].Key != key && slots[slot].Key != 0)
        {
            slot = (slot + 1) & ((1 << SlotBits) - 1);
        }

        return slot;
    }
}
