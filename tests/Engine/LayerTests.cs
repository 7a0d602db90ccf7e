using System.Text.RegularExpressions;

namespace CvmCoverage.Tests;

public class LayerTests
{
    // The empty name is the files at the top of the project.
    [Theory]
    [InlineData("Engine", "Platform Faults Text Times Reading Classes Choosing Sampling Statistics Results Reporting Baselines Pages Storage Feeding+ Following")]
    [InlineData("PowerShell", "Platform  Output Input Remoting Commands")]
    public void Each_folder_uses_only_those_before_it(string project, string order)
    {
        string root = Path.Combine(SharedData.RepositoryRoot(), "src", $"CvmCoverage.{project}");
        string[][] layers = [.. order.Split(' ').Select(layer => layer.Split('+'))];
        var files = (
            from path in Directory.GetFiles(root, "*.cs", SearchOption.AllDirectories)
            let steps = Path.GetRelativePath(root, path).Split(Path.DirectorySeparatorChar)
            where steps[0] is not ("bin" or "obj")
            let layer = Array.FindIndex(layers, names => names.Contains(steps.Length > 1 ? steps[0] : ""))
            select (Name: steps[^1], Layer: layer, Code: Regex.Replace(File.ReadAllText(path), @"//.*|""(\\.|[^""\n])*""", ""))).ToArray();
        Assert.DoesNotContain(files, file => file.Layer < 0);

        // A member may share a type's name, so only a use as a type counts.
        IEnumerable<string> upward =
            from later in files
            from Match type in Regex.Matches(later.Code, @"(?m)^(?:public|internal) [a-z ]+ ([A-Z]\w+)")
            from earlier in files
            where earlier.Layer < later.Layer && Regex.IsMatch(earlier.Code, $@"new {type.Groups[1]}\b|(?<![.\w]){type.Groups[1]}(\.[A-Z]|\??(\[\])? [a-z_]\w*[,;)])")
            select $"{earlier.Name} uses {type.Groups[1]}";
        Assert.Empty(upward);
    }
}
