using System.Runtime.CompilerServices;

namespace CvmCoverage.Fields;

/// <summary>Tells whether one line of text is a record of JSON or of logfmt, and loads it if so.</summary>
internal sealed class InlineRecord(RuleBook rules)
{
    private readonly JsonRecord _json = new(rules);
    private readonly LogfmtRecord _pairs = new(rules);

    /// <summary>A glance, which is enough to rule out nearly every line that is neither.</summary>
    [MethodImpl(Hot.Inline)]
    public static bool MayBe(ReadOnlySpan<byte> line) => line.At(0) == '{'
        ? line.At(AsciiText.SkipBlanks(line, 1)) == '"'
        : AsciiText.IsLetter(line.At(0)) && line.At(LogfmtPair.EndOfKey(line, 0)) == '=';

    [MethodImpl(Hot.Path)]
    public IFields? Load(ByteRange line)
    {
        if (!MayBe(line.Text))
        {
            return null;
        }

        if (line.Text[0] == '{')
        {
            return _json.TryLoad(line) ? _json : null;
        }

        _pairs.Load(line);
        return _pairs.IsMostlyPairs ? _pairs : null;
    }
}
