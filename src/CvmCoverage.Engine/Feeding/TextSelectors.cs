using CvmCoverage.Classes;
using CvmCoverage.Classes.Templates;

namespace CvmCoverage.Feeding;

/// <summary>What is done to a record's text, in this order, to make items of it.</summary>
internal sealed record TextSelectors(PatternSelector? Pattern = null, bool Word = false, bool Template = false);
