using System.Runtime.CompilerServices;
using System.Text;

namespace CvmCoverage.Fields;

/// <summary>Finds which of one record's fields has each role. A reader knows a field by some number.</summary>
internal sealed class FieldRoles(RuleBook rules)
{
    public const int Absent = -1;

    // More than there are names, so that any outer field wins over any inner one.
    private const int RankOfNested = 1000;

    private readonly (int Field, int Rank)[] _found = new (int, int)[(int)FieldRole.Traces];
    private bool _hasBegun;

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
        roles.Begin();
        for (int field = 0; field < names.Length; field++)
        {
            roles.Offer(Encoding.UTF8.GetBytes(names[field].Trim()), field);
        }

        return roles;
    }

    /// <summary>Another record has been loaded.</summary>
    public void Forget() => _hasBegun = false;

    /// <summary>Returns true, once for each record, if its fields have yet to be offered.</summary>
    [MethodImpl(Hot.Inline)]
    public bool Begin()
    {
        if (_hasBegun)
        {
            return false;
        }

        _hasBegun = true;
        for (int role = 0; role < _found.Length; role++)
        {
            _found[role] = (Absent, int.MaxValue);
        }

        return true;
    }

    /// <param name="depth">How many objects lie around the field.</param>
    /// <param name="container">The innermost of them.</param>
    [MethodImpl(Hot.Path)]
    public void Offer(ReadOnlySpan<byte> name, int field, int depth = 0, Container container = Container.None)
    {
        NamedRole named = rules.Fields[name];
        if (container == Container.Error && rules.Fields.TypeNames[name])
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
