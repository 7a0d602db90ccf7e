using System.Runtime.CompilerServices;

namespace CvmCoverage.Templates;

/// <summary>The plain words that vary because of the token before them.</summary>
internal static class TokenPlaces
{
    private static readonly ulong[] IdentityEndings = TemplateWords.KeysOf("user host name _id -id .id");
    private static readonly ulong[] VerbEndings = TemplateWords.KeysOf("ed ing ion");

    /// <summary>"User logged out" and "user authentication" name nobody.</summary>
    public static bool IsProse(Token word) =>
        TemplateWords.RoleOf(word.Key) is WordRole.Prose or WordRole.Level or WordRole.Identity or WordRole.User
        || (word.Length > 5 && TemplateWords.EndsInAny(word.Key, VerbEndings));

    /// <summary>One quoted word in a sentence, and not a key or a value of JSON.</summary>
    [MethodImpl(Hot.Inline)]
    public static bool IsQuoted(ReadOnlySpan<byte> text, Token word, int lastEnd)
    {
        byte quote = text.At(word.Start - 1);
        return word.Start == lastEnd + 2 && text[lastEnd] == ' ' && (char)quote is '\'' or '"'
            && text.At(word.End) == quote && text.At(word.End + 1) != ':';
    }

    /// <summary>The ann of user=ann, "host": "ann" and Account Name: ann.</summary>
    [MethodImpl(Hot.Path)]
    public static bool IsIdentityValue(ReadOnlySpan<byte> text, Token word, int keyEnd, ulong key)
    {
        bool hasSign = false;
        foreach (byte value in text[keyEnd..word.Start])
        {
            hasSign |= value is (byte)'=' or (byte)':';
            if ((char)value is not ('=' or ':' or ' ' or '\t' or '"' or '\'' or '[' or '<'))
            {
                return false;
            }
        }

        // In "user= host=web" the second key is not the first one's value.
        if (text.At(word.End) == '=')
        {
            return false;
        }

        WordRole role = TemplateWords.RoleOf(key);
        return hasSign
            ? role is WordRole.Identity or WordRole.User || TemplateWords.EndsInAny(key, IdentityEndings)
            : role is WordRole.User && !IsProse(word);
    }
}
