using System.Text;

namespace CvmCoverage.Reading;

/// <summary>What the user said about their files. Whatever was left unsaid is told from each file's start.</summary>
internal sealed record ReadOptions(
    Encoding? Encoding = null, CoverageFileFormat Format = CoverageFileFormat.Auto, byte? Delimiter = null);
