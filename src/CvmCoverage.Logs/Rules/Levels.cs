using System.Globalization;
using System.Runtime.CompilerServices;

namespace CvmCoverage.Rules;

/// <summary>Looks up the spellings and the numbers of <see cref="LevelRules"/>.</summary>
internal sealed class Levels(RuleBook rules)
{
    private readonly WordTable<Level> _words = rules.Words(LevelRules.Spellings);
    private readonly WordTable<Level> _letters = rules.Words(LevelRules.Letters);

    private (Scale Scale, long From, Level Level)[] Numbers => field ??=
    [
        .. from row in rules.Rows(LevelRules.Numbers)
           select (row.Meaning.Scale, long.Parse(row.Match, CultureInfo.InvariantCulture), row.Meaning.Level),
    ];

    [MethodImpl(Hot.Inline)]
    public Level OfWord(ReadOnlySpan<byte> word) => _words[word];

    public Level OfLetter(ReadOnlySpan<byte> word) => _letters[word];

    public Level OfAnyWord(ReadOnlySpan<byte> word) =>
        _words[word] is var level and not Level.None ? level : _letters[word];

    /// <summary>A field's value: a word, a letter, or a number on this scale.</summary>
    [MethodImpl(Hot.Path)]
    public Level OfValue(ReadOnlySpan<byte> value, Scale scale)
    {
        value = Utf8Text.Trim(value);
        long number = AsciiText.NumberOf(value);
        return number < 0 ? OfAnyWord(value) : OfNumber(number, scale);
    }

    [MethodImpl(Hot.Path)]
    public Level OfNumber(long number, Scale scale)
    {
        Level found = Level.None;
        foreach ((Scale own, long from, Level level) in Numbers)
        {
            if (own == scale && from <= number)
            {
                found = level;
            }
        }

        return found == Level.None && scale == Scale.Severity ? OfNumber(number, Scale.Usual) : found;
    }
}
