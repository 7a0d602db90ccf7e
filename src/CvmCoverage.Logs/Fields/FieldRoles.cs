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

    public int this[FieldRole role]
    {
        [MethodImpl(Hot.Inline)]
        get => role == FieldRole.Time && _found[(int)FieldRole.SerilogTime].Field is var time and not Absent
            ? time
            : _found[(int)role].Field;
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

        // A message's own template, {OriginalFormat}, wins from any depth.
        int rank = name.At(0) == '{' ? named.Rank : named.Rank + (depth * RankOfNested);
        if (named.Role != FieldRole.None && rank < _found[(int)named.Role].Rank)
        {
            _found[(int)named.Role] = (field, rank);
        }
    }
}
