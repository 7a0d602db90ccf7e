using System.Runtime.CompilerServices;
using System.Text;

namespace CvmCoverage.Fields;

/// <summary>Finds which of one record's fields has each role. A reader knows a field by some number.</summary>
internal sealed class FieldRoles
{
    public const int Absent = -1;

    // More than there are names, so that any outer field wins over any inner one.
    private const int RankOfNested = 1000;

    private readonly FieldNames _names;
    private readonly (int Field, int Rank)[] _found = new (int, int)[(int)FieldRole.Traces];

    public FieldRoles(RuleBook rules)
    {
        _names = rules.Fields;
        Clear();
    }

    /// <summary>That of the field whose role is <see cref="FieldRole.LevelNumber"/>.</summary>
    public Scale Scale { get; private set; }

    public int this[FieldRole role]
    {
        [MethodImpl(Hot.Inline)]
        get
        {
            // A format's reserved field wins over a user's.
            int reserved = role switch
            {
                FieldRole.Time => _found[(int)FieldRole.SerilogTime].Field,
                FieldRole.Level => _found[(int)FieldRole.SerilogLevel].Field,
                _ => Absent,
            };
            return reserved == Absent ? _found[(int)role].Field : reserved;
        }
    }

    public static FieldRoles Among(string[] names, RuleBook rules)
    {
        var roles = new FieldRoles(rules);
        for (int field = 0; field < names.Length; field++)
        {
            roles.Offer(Encoding.UTF8.GetBytes(names[field].Trim()), field);
        }

        return roles;
    }

    [MethodImpl(Hot.Inline)]
    public void Clear()
    {
        for (int role = 0; role < _found.Length; role++)
        {
            _found[role] = (Absent, int.MaxValue);
        }
    }

    /// <param name="depth">How many objects lie around the field.</param>
    /// <param name="container">The innermost of them.</param>
    [MethodImpl(Hot.Path)]
    public void Offer(ReadOnlySpan<byte> name, int field, int depth = 0, Container container = Container.None)
    {
        NamedRole named = _names[name];
        if (container == Container.Error && _names.TypeNames[name])
        {
            named = new NamedRole(FieldRole.Exception, Rank: 0);
        }

        if (container == Container.Error && named.Role == FieldRole.Message)
        {
            Take(FieldRole.ExceptionMessage, field, named.Rank);
        }

        if (named.Scale is { } scale && Take(FieldRole.LevelNumber, field, named.ScaleRank + (depth * RankOfNested)))
        {
            Scale = scale;
        }

        // A message's own template, {OriginalFormat}, wins from any depth.
        Take(named.Role, field, name.At(0) == '{' ? named.Rank : named.Rank + (depth * RankOfNested));
    }

    [MethodImpl(Hot.Inline)]
    private bool Take(FieldRole role, int field, int rank)
    {
        if (role == FieldRole.None || rank >= _found[(int)role].Rank)
        {
            return false;
        }

        _found[(int)role] = (field, rank);
        return true;
    }
}
