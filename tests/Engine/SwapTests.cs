namespace CvmCoverage.Tests;

/// <summary>The ways in which Windows fails to replace a file, acted out on any system.</summary>
public sealed class SwapTests : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("CvmCoverage-");

    public SwapTests()
    {
        File.WriteAllText(Saved, "old");
        File.WriteAllText(Draft, "new");
    }

    private string Saved => Path.Combine(_folder.FullName, "saved");

    private string Draft => Path.Combine(_folder.FullName, "draft");

    private string Backup => Path.Combine(_folder.FullName, "backup");

    public void Dispose() => _folder.Delete(recursive: true);

    [Fact]
    public void A_failure_between_the_two_renames_is_tried_again()
    {
        int tries = 0;
        WindowsSwap.Run(Draft, Saved, Backup, () =>
        {
            File.Move(Saved, Backup);
            File.Move(++tries < 3 ? throw new IOException("1176") : Draft, Saved);
        });
        Assert.Equal(["saved: new"], Files());
    }

    [Fact]
    public void If_it_never_works_the_old_file_has_its_name_back()
    {
        Assert.Throws<IOException>(() => WindowsSwap.Run(Draft, Saved, Backup, () =>
        {
            File.Move(Saved, Backup);
            throw new IOException("1176");
        }));
        Assert.Equal(["draft: new", "saved: old"], Files());
    }

    [Fact]
    public void If_the_old_file_is_gone_the_error_says_where_the_new_one_is()
    {
        CoverageException error = Assert.Throws<CoverageException>(() => WindowsSwap.Run(Draft, Saved, Backup, () =>
        {
            File.Delete(Saved);
            throw new IOException("1176");
        }));
        Assert.Contains(Draft, error.Message);
        Assert.Equal(["draft: new"], Files());
    }

    [Theory]
    [InlineData(10)]
    [InlineData(253)]
    public void A_draft_fits_wherever_its_file_does_and_is_not_hidden(int folderLength)
    {
        string folder = new string('x', folderLength) + Path.DirectorySeparatorChar;
        string draft = AtomicFile.UnusedName(folder + "a.cvm", ".tmp");
        Assert.InRange(draft.Length, folder.Length + 1, 259);
        Assert.StartsWith(folder, draft);
        Assert.NotEqual('.', draft[folder.Length]);
    }

    private IEnumerable<string> Files() => _folder.GetFiles().Select(file => $"{file.Name}: {File.ReadAllText(file.FullName)}").Order();
}
