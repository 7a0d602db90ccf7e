using System.Runtime.CompilerServices;
using CvmCoverage.Classes;
using CvmCoverage.Classes.Templates;
using CvmCoverage.Platform;
using CvmCoverage.Reading;
using CvmCoverage.Text;

namespace CvmCoverage.Feeding;

/// <summary>The one loop over records, which turns them into class ids. Each thread has its own.</summary>
internal sealed class Classifier(TextSelectors selectors, bool caseSensitive, StopSignal stop)
{
    // Small enough to stay in the processor's cache.
    private const int BatchSize = 1024;

    private readonly PatternSelector? _pattern = selectors.Pattern?.Copy();
    private readonly Template? _template = selectors.Template ? new Template() : null;
    private readonly ClassHasher _hasher = new(caseSensitive);
    private readonly bool _splitsWords = selectors.Word;

    public Classifier Copy(StopSignal ownStop) => new(selectors, caseSensitive, ownStop);

    /// <summary>Classifies all the records that can be read now.</summary>
    /// <param name="records">The records.</param>
    /// <param name="batch">Takes the results.</param>
    /// <param name="sink">Takes them from the batch. With none, they wait there for their turn.</param>
    [MethodImpl(Hot.Path)]
    public void Run(Records records, Batch batch, ItemSink? sink)
    {
        bool changesText = _splitsWords || _pattern is not null || _template is not null;
        batch.Open(records, copiesTexts: changesText || !records.AreLines);
        bool isStepwise = sink is not null && (sink.IsStepwise || records.IsStepwise);
        try
        {
            while (records.Read())
            {
                stop.ThrowIfRaised();
                if (!isStepwise || !sink!.TryPass(records))
                {
                    Classify(records, batch, sink);
                }

                if (isStepwise)
                {
                    sink!.Take(batch);
                    records.Finish();
                }
            }
        }
        catch (CoverageException)
        {
            // The items before a fault are counted.
            sink?.Take(batch);
            throw;
        }

        sink?.Take(batch);
    }

    [MethodImpl(Hot.Inline)]
    private void Classify(Records records, Batch batch, ItemSink? sink)
    {
        if (!records.TryDecode(out ReadOnlySpan<byte> text))
        {
            batch.Skip(SkipReason.Failed);
        }
        else if (_pattern is not null && !_pattern.TrySelect(text, out text))
        {
            batch.Skip(SkipReason.NoMatch);
        }
        else if (_splitsWords)
        {
            AddWords(text, batch, sink);
        }
        else
        {
            bool keepsNumbers = _template is not null && _pattern is null && records.Properties.Count > 1;
            AddItem(_template is null ? text : _template.Mask(text, keepsNumbers), batch);
        }

        TakeIfFull(batch, sink);
    }

    [MethodImpl(Hot.Inline)]
    private static void TakeIfFull(Batch batch, ItemSink? sink)
    {
        if (batch.Count >= BatchSize)
        {
            sink?.Take(batch);
        }
    }

    [MethodImpl(Hot.Path)]
    private void AddWords(ReadOnlySpan<byte> text, Batch batch, ItemSink? sink)
    {
        int at = 0;
        ReadOnlySpan<byte> word = Words.Next(text, ref at);
        if (word.IsEmpty)
        {
            batch.Skip(SkipReason.NoWord);
        }

        for (; !word.IsEmpty; word = Words.Next(text, ref at))
        {
            AddItem(word, batch);
            TakeIfFull(batch, sink);
        }
    }

    [MethodImpl(Hot.Inline)]
    private void AddItem(ReadOnlySpan<byte> text, Batch batch)
    {
        if (_hasher.TryHash(text, out ulong classId))
        {
            batch.Recipe ??= RecipeOf(batch.Records, text);
            batch.Add(classId, text);
        }
        else
        {
            batch.Skip(SkipReason.Blank);
        }
    }

    // One property is one part even if it holds a list, but a script block may give several.
    private ClassRecipe RecipeOf(Records records, ReadOnlySpan<byte> text)
    {
        bool isOnePart = _splitsWords || (_pattern is null && records.Properties is [not null]);
        return new(_template is null ? 0 : Template.Version, _splitsWords, isOnePart ? 1 : Parts.Count(text));
    }
}
