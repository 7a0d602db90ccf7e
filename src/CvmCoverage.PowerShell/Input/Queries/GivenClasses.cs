
namespace CvmCoverage.Input;

/// <summary>The classes among the values of -Where and -Except.</summary>
internal static class GivenClasses
{
    public static bool IsOne(object? given) =>
        ValueText.Unwrap(given) is CoverageClass || NameOfForeign(given) is not null;

    /// <summary>The name of a class from another process. It has lost its id on the way.</summary>
    public static string? NameOfForeign(object? given) =>
        given is PSObject bag && bag.TypeNames.Contains($"Deserialized.{typeof(CoverageClass).FullName}")
            ? bag.Properties[nameof(CoverageClass.Name)]?.Value?.ToString() ?? ""
            : null;

    /// <summary>How they were made, as far as they say.</summary>
    public static IEnumerable<ClassRules> RulesIn(params object[]?[] lists) =>
        lists.SelectMany(list => list ?? []).Select(ValueText.Unwrap).OfType<CoverageClass>()
            .Select(each => each.Rules).Distinct();

    /// <summary>Null if there are none. An empty list of classes, as of a comparison with no news, is one.</summary>
    public static HashSet<ulong>? IdsIn(object[] given, bool caseSensitive)
    {
        if (given is not CoverageClass[] && !given.Any(IsOne))
        {
            return null;
        }

        HashSet<ulong> ids = [];
        var hasher = new ClassHasher(caseSensitive);
        foreach (object each in given)
        {
            if (ValueText.Unwrap(each) is CoverageClass known)
            {
                RequireCase(known.Rules.CaseSensitive, caseSensitive);
                ids.UnionWith(known.Members ?? [known.Id]);
            }
            else if (NameOfForeign(each) is { } name)
            {
                ids.UnionWith(new BaselineLine(name).Ids(partCount: 0, hasher));
            }
        }

        return ids;
    }

    private static void RequireCase(bool? ofClass, bool ofCommand)
    {
        if (ofClass is not null && ofClass != ofCommand)
        {
            throw new CoverageException(
                Fault.CaseRuleMismatch,
                $"The {(ofCommand ? "command" : "class in -Where or -Except")} is case-sensitive and the other is not, "
                    + "so they disagree on what a class is. Use -CaseSensitive on both or on neither.");
        }
    }
}
