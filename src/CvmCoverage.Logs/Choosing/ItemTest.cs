using System.Runtime.CompilerServices;

namespace CvmCoverage.Choosing;

/// <summary>One value of -Where or -Except.</summary>
internal abstract class ItemTest
{
    /// <summary>What a record's text must hold to pass, if that is known.</summary>
    public virtual Literal? Start => null;

    public abstract bool Holds(Records records);

    /// <summary>A test for another thread.</summary>
    public virtual ItemTest Copy() => this;
}

internal sealed class RegexTest(TextRegex regex) : ItemTest
{
    public override Literal? Start => regex.Start;

    [MethodImpl(Hot.Path)]
    public override bool Holds(Records records) => regex.IsMatch(records.Text.Text);

    public override ItemTest Copy() => new RegexTest(regex.Copy());
}

/// <summary>Every key must match.</summary>
internal sealed class FieldsTest(KeyTest[] keys, bool caseSensitive) : ItemTest
{
    private readonly TextBuffer _value = new();
    private readonly ClassHasher _canonical = new(caseSensitive);

    // Each key's last value, with its verdict. A status or a level is most often that of the record before.
    private readonly (TextBuffer? Value, bool Matches)[] _last = new (TextBuffer?, bool)[keys.Length];

    [MethodImpl(Hot.Path)]
    public override bool Holds(Records records)
    {
        for (int index = 0; index < keys.Length; index++)
        {
            records.Values.Append(_value.Clear(), keys[index].Position, count: 1);
            bool isAsLast = _last[index].Value is { } last && last.Text.SequenceEqual(_value.Text);
            if (!(isAsLast ? _last[index].Matches : Matches(index)) && !keys[index].MatchesLevelOf(records))
            {
                return false;
            }
        }

        return true;
    }

    public override ItemTest Copy() => new FieldsTest(keys, caseSensitive);

    [MethodImpl(Hot.Path)]
    private bool Matches(int index)
    {
        (_last[index].Value ??= new TextBuffer()).Clear().Append(_value.Text);
        return _last[index].Matches = keys[index].Matches(_canonical.Canonical(_value.Text, out _));
    }
}
