using System.Runtime.CompilerServices;
using CvmCoverage.Classes;
using CvmCoverage.Platform;
using CvmCoverage.Reading;
using CvmCoverage.Text;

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

    [MethodImpl(Hot.Path)]
    public override bool Holds(Records records)
    {
        foreach (KeyTest key in keys)
        {
            records.AppendFields(_value.Clear(), key.Position, count: 1);
            if (!key.Matches(_canonical.Canonical(_value.Text, out _)) && !key.MatchesLevelOf(records))
            {
                return false;
            }
        }

        return true;
    }

    public override ItemTest Copy() => new FieldsTest(keys, caseSensitive);
}
