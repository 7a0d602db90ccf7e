using Xunit.Abstractions;

namespace CvmCoverage.Tests;

public class ClassListTests(ITestOutputHelper output)
{
    public static readonly TheoryData<string> Shapes = ["zipf", "uniform", "sorted", "all distinct", "late burst", "few heavy"];

    [Theory]
    [MemberData(nameof(Shapes))]
    public void Past_the_limit_the_bounds_hold_and_no_common_class_is_missing(string shape)
    {
        KnownStream stream = Streams.Of(shape, 20_000);
        for (int seed = 1; seed <= 30; seed++)
        {
            var random = new Random(seed);
            int limit = seed <= 3 ? seed : random.Next(4, 400);
            CheckBounds(stream, stream.Run(50, seed, classLimit: limit), seed, limit);
            CheckBounds(stream, Merged(stream, random, seed, limit), seed, limit);
        }
    }

    [Fact]
    public void A_list_is_complete_up_to_its_limit_in_one_pass_after_a_save_and_merged_in_any_order()
    {
        KnownStream stream = Streams.Zipf(20_000, classes: 700);
        int limit = stream.DistinctCount;
        for (int seed = 1; seed <= 20; seed++)
        {
            EstimatorState whole = stream.Run(50, seed, classLimit: limit);
            foreach (EstimatorState state in new[] { whole, FileFormat.FromBytes(FileFormat.ToBytes(whole)), Merged(stream, new Random(seed), seed, limit) })
            {
                var report = new ClassReport(state);
                Assert.Null(report.Warning);
                Assert.Equal(limit, report.Classes().Length);
                Assert.All(report.Classes(), each => Assert.Equal((stream.CountOf(each.Name), true), (each.Count, each.IsExact)));
                Assert.Equal(stream.TrueCoverage(state), Estimates.Of(state, 0.95).TrueCoverage);
            }
        }

        EstimatorState over = stream.Run(50, 1, classLimit: limit - 1);
        Assert.Null(Estimates.Of(over, 0.95).TrueCoverage);
        Assert.Contains($"has {limit} classes", new ClassReport(over).Warning);
    }

    [Fact]
    public void A_complete_list_larger_than_the_class_table_makes_the_other_answers_exact()
    {
        KnownStream stream = Streams.Of("zipf", 100_000);
        EstimatorState state = stream.Run(500, 1, CoverageMode.Precise, classLimit: 50_000);
        CoverageEstimate estimate = Estimates.Of(state, 0.95);
        Assert.InRange(stream.DistinctCount, 2 * ClassTable.Capacity, 50_000);
        Assert.Equal((stream.DistinctCount, stream.DistinctCount), (estimate.DistinctLowerBound, estimate.DistinctUpperBound));
        Assert.Equal((stream.NewClassChance, stream.TrueCoverage(state), true), (estimate.NewClassChance, estimate.Coverage, estimate.IsExact));
        Assert.Equal(stream.ExpectedCoverage(3000), new CurvePoints(state, 0.95).At(3000).Coverage, precision: 9);
        Assert.All(SampleRows.Of(state), row => Assert.Equal((stream.CountOf(row.Name), true), (row.StreamCount, row.IsExact)));
    }

    [Fact]
    public void The_limit_that_a_warning_advises_holds_every_class_twice_over()
    {
        KnownStream stream = Streams.Of("zipf", 60_000);
        for (int seed = 1; seed <= 100; seed++)
        {
            string advised = new ClassReport(stream.Run(50, seed)).Warning.Split("-ClassLimit ")[1].Split(',')[0];
            Assert.InRange(KnownStream.NumberOf(advised), 2 * stream.DistinctCount, 2.6 * stream.DistinctCount);
        }
    }

    [Fact]
    public void An_all_distinct_stream_pays_for_no_text_after_the_first_overflow()
    {
        var list = new ClassList(100);
        var text = new CountedText();
        for (int number = 1; number <= 50_000; number++)
        {
            list.Add(KnownStream.Key(number, 0), text, streamLength: number);
        }

        Assert.InRange(text.Calls, 2 * 100, 2 * 101);
    }

    [Fact]
    public void A_snapshot_is_left_alone_by_later_items()
    {
        KnownStream stream = Streams.Of("zipf", 30_000);
        EstimatorState state = stream.AddTo(new EstimatorState(100, 1, false, CoverageMode.Precise, classLimit: 500), 1, ..10_000), snapshot = state.Copy();
        byte[] before = FileFormat.ToBytes(state);
        stream.AddTo(state, 1, 10_000..);
        Assert.Equal(before, FileFormat.ToBytes(snapshot));
        Assert.Equal(FileFormat.ToBytes(state), FileFormat.ToBytes(stream.AddTo(snapshot, 1, 10_000..)));
    }

    [Fact]
    public void A_comparison_is_plain_set_arithmetic()
    {
        for (int seed = 1; seed <= 200; seed++)
        {
            var random = new Random(seed);
            KnownStream Draw() => new(Enumerable.Range(0, random.Next(1, 400)).Select(_ => (int)Math.Pow(200, random.NextDouble())));
            KnownStream known = Draw(), seen = Draw();
            CoverageComparison change = new CountedBaseline(known.Run(8, 1)).Compare(seen.Run(8, 1));

            int[] newItems = [.. seen.Classes.Where(number => !known.Classes.Contains(number))];
            Assert.Equal(newItems.CountBy(number => number).ToDictionary(), CountsOf(change.NewClasses));
            Assert.Equal(known.Classes.Except(seen.Classes).ToDictionary(number => number, number => known.Counts[number]), CountsOf(change.MissingClasses));
            Assert.Equal((seen.Length, newItems.Length, newItems.Distinct().Count()), (change.ItemCount, change.NewItemCount, change.NewClassCount));
            Assert.Equal(1 - ((double)newItems.Length / seen.Length), change.Coverage.Value, precision: 12);
            Assert.Equal(1 - known.NewClassChance, change.ExpectedCoverage);
        }

        static Dictionary<int, int> CountsOf(CoverageClass[] classes) => classes.ToDictionary(each => KnownStream.NumberOf(each.Name), each => (int)each.Count);
    }

    [SharedDataFact]
    public void On_the_novel_the_top_100_are_the_true_ones()
    {
        KnownStream novel = SharedData.Novel;
        CoverageClass[] classes = new ClassReport(novel.Run(100, 1)).Classes();
        output.WriteLine($"widest bounds {classes.Max(each => each.UpperBound - each.Count)}, exact in the top 100: {classes.Take(100).Count(each => each.IsExact)}");
        Assert.Equal(novel.Counts.OrderDescending().Take(100), classes.Take(100).Select(each => novel.CountOf(each.Name)).OrderDescending());
    }

    private static EstimatorState Merged(KnownStream stream, Random random, long salt, int limit)
    {
        int[] cuts = [0, .. Enumerable.Range(0, random.Next(1, 8)).Select(_ => random.Next(stream.Length)).Order(), stream.Length];
        List<EstimatorState> shards =
        [
            .. cuts.Skip(1).Select((end, at) => stream.AddTo(new EstimatorState(50, at, false, classLimit: limit * (1 + (at % 3))), salt, cuts[at]..end)),
        ];
        while (shards.Count > 1)
        {
            shards = [.. shards.OrderBy(_ => random.Next())];
            var merger = new Merger(force: false);
            shards[..2].ForEach(merger.Add);
            shards = [FileFormat.FromBytes(FileFormat.ToBytes(merger.Finish())), .. shards[2..]];
        }

        return shards[0];
    }

    private static void CheckBounds(KnownStream stream, EstimatorState state, long salt, int limit)
    {
        double threshold = 2.0 * stream.Length / limit;
        Assert.Equal(limit, state.List.Limit);
        Assert.InRange(state.List.Count, 0, limit);
        for (int number = 0; number < stream.Counts.Length; number++)
        {
            ListedClass listed = state.List.Find(KnownStream.Key(number, salt));
            Assert.InRange(stream.Counts[number], listed.Count, listed.UpperBound);
            Assert.InRange(listed.Slack, 0, threshold);
        }

        var report = new ClassReport(state);
        int promised = KnownStream.NumberOf(report.Warning.Split("more than ")[1].Split(' ')[0].Replace(",", ""));
        Assert.InRange(promised, 1, threshold);
        Assert.Subset(
            report.Classes().Select(each => KnownStream.NumberOf(each.Name)).ToHashSet(),
            stream.Classes.Where(number => stream.Counts[number] > promised).ToHashSet());
    }

    private sealed class CountedText : IItemText
    {
        public int Calls { get; private set; }

        public bool IsOwnName => false;

        public string Name() => $"{++Calls}";

        public string Example() => Name();

        public (string? Path, long? LineNumber) Source() => default;
    }
}
