using System.Text;

namespace CvmCoverage.Rules;

/// <summary>What the name of a field says of it.</summary>
/// <param name="Rank">Of several with one role in a record, the lowest is taken.</param>
internal readonly record struct NamedRole(FieldRole Role, int Rank);

/// <summary>Looks up the names of <see cref="FieldRules"/>.</summary>
internal sealed class FieldNames(RuleBook rules)
{
    private readonly WordTable<NamedRole> _roles = Ranked(rules.Rows(FieldRules.Roles));
    private readonly WordTable<bool> _wrappers = rules.Words(FieldRules.Wrappers);

    public WordTable<Container> Containers { get; } = rules.Words(FieldRules.Containers);

    public WordTable<bool> TypeNames { get; } = rules.Words(FieldRules.TypeNames);

    public NamedRole this[ReadOnlySpan<byte> name] => _roles[name];

    public FieldRole RoleOf(string name) => _roles[Encoding.UTF8.GetBytes(name.Trim())].Role;

    public bool IsWrapper(string path) => _wrappers[Encoding.UTF8.GetBytes(path)];

    private static WordTable<NamedRole> Ranked(List<(string Name, FieldRole Role)> rows)
    {
        List<(string, NamedRole)> ranked = [];
        foreach ((string name, FieldRole role) in rows)
        {
            ranked.Add((name, new NamedRole(role, ranked.Count)));
        }

        return new WordTable<NamedRole>(ranked);
    }
}
