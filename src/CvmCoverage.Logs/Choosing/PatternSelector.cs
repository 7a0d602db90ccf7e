using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;

namespace CvmCoverage.Choosing;

/// <summary>
/// Keeps the capture groups of a regular expression's first match, or the whole match if it has none.
/// </summary>
internal sealed class PatternSelector
{
    private readonly TextRegex _regex;
    private readonly KeyedValue? _keyed;
    private readonly int[] _groups;
    private readonly TextBuffer _selected = new();
#if NET
    private OnlyGroup? _only;
    private long _items;
#endif

    public PatternSelector(string pattern, bool caseSensitive)
    {
        _regex = new TextRegex(pattern, caseSensitive, "-Pattern");
        int[] numbers = _regex.Regex.GetGroupNumbers();
        _groups = numbers.Length == 1 ? numbers : [.. numbers.Skip(1)];
        _keyed = KeyedValue.Of(_regex.Regex);
    }

    private PatternSelector(PatternSelector other)
    {
        _regex = other._regex.Copy();
        _keyed = other._keyed;
        _groups = other._groups;
    }

    public string Pattern => _regex.Pattern;

    /// <summary>A selector for another thread.</summary>
    public PatternSelector Copy() => new(this);

    [MethodImpl(Hot.Inline)]
    public bool TrySelect(ReadOnlySpan<byte> text, out ReadOnlySpan<byte> selected)
    {
        if (_keyed is not null && ByteKernels.IsAscii(text))
        {
            return _keyed.TrySelect(text, out selected);
        }

        return TryMatch(text, out selected);
    }

    [MethodImpl(Hot.Path)]
    private bool TryMatch(ReadOnlySpan<byte> text, out ReadOnlySpan<byte> selected)
    {
#if NET
        if (++_items == TextRegex.ItemsBeforeCompiling)
        {
            _only = OnlyGroup.Of(_regex);
        }

        if (_only is not null && ByteKernels.IsAscii(text))
        {
            return _only.TrySelect(text, out selected);
        }
#endif

        Match match = _regex.Match(text);
        _selected.Clear();
        for (int i = 0; match.Success && i < _groups.Length; i++)
        {
            if (i > 0)
            {
                _selected.Append(Parts.Separator);
            }

            _selected.Append(match.Groups[_groups[i]].Value);
        }

        selected = _selected.Text;
        return match.Success;
    }
}
