namespace CvmCoverage.Benchmarks;

public sealed record MadeUpEvent(int Id, string User);
