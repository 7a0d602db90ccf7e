using System.Runtime.CompilerServices;

namespace CvmCoverage.Rules;

/// <summary>Tells the code that <see cref="FrameworkRules"/> lists from the user's own.</summary>
internal sealed class Frameworks(RuleBook rules)
{
    private readonly byte[][] _names = rules.Texts(FrameworkRules.Names);
    private readonly byte[][] _goNames = rules.Texts(FrameworkRules.GoNames);
    private readonly byte[][] _generated = rules.Texts(FrameworkRules.Generated);
    private readonly byte[][] _folders = rules.Texts(FrameworkRules.Folders);

    public bool HaveFunction(ReadOnlySpan<byte> name, Language language)
    {
        bool isGo = language == Language.Go;
        return AsciiText.StartsWithAny(name, isGo ? _goNames : _names)
            || (rules.Version == 1 && AsciiText.StartsWithAny(name, isGo ? _names : _goNames))
            || Holds(name, _generated);
    }

    public bool HaveFile(ReadOnlySpan<byte> path) => Holds(path, _folders);

    [MethodImpl(Hot.Path)]
    private static bool Holds(ReadOnlySpan<byte> text, byte[][] pieces)
    {
        foreach (byte[] piece in pieces)
        {
            if (text.IndexOf(piece) >= 0)
            {
                return true;
            }
        }

        return false;
    }
}
