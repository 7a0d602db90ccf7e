using System.Text.RegularExpressions;

namespace CvmCoverage.Tests;

public class LayerTests
{
    // The empty name is the files at the top of the project.
    [Theory]
    [InlineData("Engine", "Platform Faults Text Classes Sampling Statistics Results Reporting Comparing Storage ")]
    [InlineData("Logs", "Platform Text Templates Times Rules Files Fields Entries Formats Choosing Baselines Feeding Following")]
    [InlineData("PowerShell", "Platform  Pages Output Input Remoting Commands")]
    public void Each_folder_uses_only_those_before_it(string project, string order)
    {
        string[] layers = order.Split(' ');
        var files = Sources(project).Select(file => (file.Name, Layer: Array.IndexOf(layers, file.Folder), file.Code)).ToArray();
        Assert.DoesNotContain(files, file => file.Layer < 0);

        // A member may share a type's name, so only a use as a type counts.
        IEnumerable<string> upward =
            from later in files
            from Match type in Regex.Matches(later.Code, @"(?m)^(?:public|internal) [a-z ]+ ([A-Z]\w+)")
            let use = new Regex($@"new {type.Groups[1]}\b|(?<![.\w]){type.Groups[1]}(\.[A-Z]|\??(\[\])? [a-z_]\w*[,;)])")
            from earlier in files
            where earlier.Layer < later.Layer && use.IsMatch(earlier.Code)
            select $"{earlier.Name} uses {type.Groups[1]}";
        Assert.True(!upward.Any(), string.Join("; ", upward));
    }

    // An assignment to several things at once, and an assignment of a thing to itself unless something holds.
    [Theory]
    [InlineData(@"(?m)(^ *|=> )\([^()=;]+, [^()=;]+, [^()=;]+\) =\s+\([^;?]*\);")]
    [InlineData(@"(?m)^ *([\w.]+) = [^;]+ \? [^;?]+ : \1;")]
    public void No_line_packs_what_plain_statements_say(string packed) =>
        Assert.Empty(
            from project in new[] { "Engine", "Logs", "PowerShell" }
            from file in Sources(project)
            where Regex.IsMatch(file.Code, packed)
            select file.Name);

    // Each file's code is without its comments and strings.
    private static IEnumerable<(string Name, string Folder, string Code)> Sources(string project)
    {
        string root = Path.Combine(SharedData.RepositoryRoot(), "src", $"CvmCoverage.{project}");
        return
            from path in Directory.GetFiles(root, "*.cs", SearchOption.AllDirectories)
            let steps = Path.GetRelativePath(root, path).Split(Path.DirectorySeparatorChar)
            where steps[0] is not ("bin" or "obj")
            select (steps[^1], steps.Length > 1 ? steps[0] : "", Regex.Replace(File.ReadAllText(path), @"//.*|""(\\.|[^""\n])*""", ""));
    }
}
