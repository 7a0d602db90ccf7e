using System.Text;

namespace CvmCoverage.Rules;

/// <summary>What the name of a field says of it.</summary>
/// <param name="Rank">Of several with one role in a record, the lowest is taken.</param>
internal readonly record struct NamedRole(FieldRole Role, int Rank)
{
    /// <summary>That of its value, if that is a level and a number.</summary>
    public Scale? Scale { get; init; }

    /// <summary>Its rank among the names that have a scale.</summary>
    public int ScaleRank { get; init; }
}

/// <summary>Looks up the names of <see cref="FieldRules"/>.</summary>
internal sealed class FieldNames(RuleBook rules)
{
    private readonly WordTable<NamedRole> _roles = Ranked(rules.Rows(FieldRules.Roles), rules.Rows(FieldRules.Scales));
    private readonly WordTable<bool> _wrappers = rules.Words(FieldRules.Wrappers);

    public WordTable<Container> Containers { get; } = rules.Words(FieldRules.Containers);

    public WordTable<bool> TypeNames { get; } = rules.Words(FieldRules.TypeNames);

    public NamedRole this[ReadOnlySpan<byte> name] => _roles[name];

    public FieldRole RoleOf(string name) => _roles[Encoding.UTF8.GetBytes(name.Trim())].Role;

    public bool IsWrapper(string path) => _wrappers[Encoding.UTF8.GetBytes(path)];

    private static WordTable<NamedRole> Ranked(
        List<(string Name, FieldRole Role)> roles, List<(string Name, Scale? Scale)> scales)
    {
        List<(string Name, NamedRole Named)> ranked = [];
        foreach ((string name, FieldRole role) in roles)
        {
            ranked.Add((name, new NamedRole(role, ranked.Count)));
        }

        for (int rank = 0; rank < scales.Count; rank++)
        {
            (string name, Scale? scale) = scales[rank];
            NamedRole named = ranked.Find(row => row.Name == name).Named;
            ranked.Insert(0, (name, named with { Scale = scale, ScaleRank = rank }));
        }

        return new WordTable<NamedRole>(ranked);
    }
}
