using System.Runtime.CompilerServices;

namespace CvmCoverage.Feeding;

/// <summary>The one loop over records, which turns them into class ids. Each thread has its own.</summary>
internal sealed class Classifier(TextSelectors selectors, bool caseSensitive, StopSignal stop)
{
    // Small enough to stay in the processor's cache.
    private const int BatchSize = 1024;

    private readonly Choice? _choice = selectors.Choice?.Copy();
    private readonly Grouper? _grouper = selectors.Grouping is { } grouping
        ? new Grouper(grouping, caseSensitive)
        : null;
    private readonly PatternSelector? _pattern = selectors.Pattern?.Copy();
    private readonly Template? _template = selectors.Template ? new Template() : null;
    private readonly ClassHasher _hasher = new(caseSensitive);
    private readonly bool _splitsWords = selectors.Word;
    private Recent? _recent;

    public Classifier Copy(StopSignal ownStop) => new(selectors, caseSensitive, ownStop);

    public Classifier CopyWithoutChoice() =>
        new(selectors with { Choice = null, Grouping = null }, caseSensitive, new StopSignal());

    /// <summary>Classifies all the records that can be read now.</summary>
    /// <param name="records">The records.</param>
    /// <param name="batch">Takes the results.</param>
    /// <param name="road">Its sink takes them from the batch. With none, they wait there for their turn.</param>
    [MethodImpl(Hot.Path)]
    public void Run(Records records, Batch batch, Road? road)
    {
        ItemSink? sink = road?.Sink;
        LendMemory(records);
        bool changesText = _splitsWords || _pattern is not null || _template is not null;
        batch.Open(records, copiesTexts: changesText || !records.AreLines);
        bool isStepwise = road is not null && road.IsStepwiseFor(records);
        bool readsTime = records.Origin.Options.Times.AreNeeded;
        bool takesAll = _choice is null && road?.Gate is null;
        bool isPlain = records.AreLines && takesAll && _grouper is null && !readsTime && !isStepwise;
        Literal? start = readsTime || road?.AfterRecord is not null ? null : _choice?.Start;
        try
        {
            while (MoveOn(records, batch, start))
            {
                stop.ThrowIfRaised();
                if (isPlain)
                {
                    AddItems(records, records.Text.Text, batch, sink);
                }
                else if (!isStepwise || !takesAll || !sink!.TryPass(records, maySkip: road!.AfterRecord is null))
                {
                    Examine(records, batch, road, readsTime);
                }
                else if (road.AfterRecord is not null)
                {
                    records.Parse();
                }

                if (isStepwise)
                {
                    sink!.Take(batch);
                    road!.AfterRecord?.Invoke(records);
                }

                TakeIfFull(batch, sink);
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
    private static bool MoveOn(Records records, Batch batch, Literal? start)
    {
        if (start is not null)
        {
            batch.Skip(SkipReason.Unwanted, records.SkipWithout(start));
        }

        return records.Read();
    }

    [MethodImpl(Hot.Inline)]
    private static void TakeIfFull(Batch batch, ItemSink? sink)
    {
        if (batch.Count >= BatchSize)
        {
            sink?.Take(batch);
        }
    }

    private void LendMemory(Records records)
    {
        if (records.Facts.AreEntries && _recent?.Rules != records.Origin.Rules)
        {
            _recent = new Recent(records.Origin.Options.ForEntries());
        }

        records.Facts.Recent = _recent;
    }

    [MethodImpl(Hot.Path)]
    private void Examine(Records records, Batch batch, Road? road, bool readsTime)
    {
        if (!records.Parse())
        {
            batch.Skip(SkipReason.Failed);
            return;
        }

        if (road?.Gate is { } isNew && !isNew(records))
        {
            return;
        }

        // The lines below may need this one's time, even if it is not chosen.
        bool hasTime = readsTime || records.Facts.AreEntries || records.IsEvent;
        _ = hasTime && records.HandsTimeOn ? records.Facts.Time : 0;
        if (_choice?.Judge(records) is { } reason and not SkipReason.None)
        {
            batch.Skip(records.Values.HasFailed ? SkipReason.Failed : reason);
            return;
        }

        bool mayPass = _choice is null ? road?.Gate is not null : road is not null && !_choice.HasClasses;
        if (mayPass && road!.Sink.TryPass(records, maySkip: false))
        {
            return;
        }

        if (hasTime || _grouper is not null)
        {
            Mark(records, batch, hasTime);
        }

        if (records.Facts.AreEntries && IsKind(records) && !records.Values.HasFailed)
        {
            AddKind(records, batch);
        }
        else if (records.Values.TrySelect(out ReadOnlySpan<byte> text))
        {
            AddItems(records, text, batch, road?.Sink);
        }
        else
        {
            batch.Skip(SkipReason.Failed);
        }
    }

    [MethodImpl(Hot.Path)]
    private void Mark(Records records, Batch batch, bool hasTime)
    {
        // A script block must not run twice, and a word has no other name.
        bool isRenamed = records.Facts.AreEntries && records.Origin.Rules.Version > 1
            && !records.IsEvent && !_splitsWords && !records.Values.Wanted.HasScriptInClass;
        Ties ties = isRenamed ? Ties.Renamed | records.Ties : Ties.None;
        batch.Mark(new ItemMarks(hasTime ? records.Facts.Time : Instant.None, records.Facts.Level, ties), _grouper);
    }

    [MethodImpl(Hot.Path)]
    private void AddKind(Records records, Batch batch)
    {
        KnownResult? known = records.Facts.KnownKind;
        if (known?.ClassId is { } classId)
        {
            AddItem(known.Text, classId, hasText: true, batch);
            return;
        }

        ReadOnlySpan<byte> kind = records.Facts.Kind;
        bool hasText = _hasher.TryHash(kind, out classId);
        if (hasText)
        {
            known?.ClassId = classId;
        }

        AddItem(kind, classId, hasText, batch);
    }

    [MethodImpl(Hot.Inline)]
    private bool IsKind(Records records) =>
        records.Facts.AreEntries && records.Values.Wanted.ClassCount == 0 && !records.IsEvent && _pattern is null
            && !_splitsWords;

    [MethodImpl(Hot.Inline)]
    private void AddItems(Records records, ReadOnlySpan<byte> text, Batch batch, ItemSink? sink)
    {
        if (_pattern is not null && !_pattern.TrySelect(text, out text))
        {
            batch.Skip(SkipReason.NoMatch);
        }
        else if (_splitsWords)
        {
            AddWords(text, batch, sink);
        }
        else
        {
            AddItem(_template is null ? text : Mask(records, text), batch);
        }
    }

    [MethodImpl(Hot.Path)]
    private ReadOnlySpan<byte> Mask(Records records, ReadOnlySpan<byte> text)
    {
        bool hasSeveralParts = _pattern is null && (records.Values.Wanted.ClassCount > 1 || records.IsEvent);
        return _template!.Mask(text, hasSeveralParts && records.Values.Properties.Count > 1);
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
        bool hasText = _hasher.TryHash(text, out ulong classId);
        AddItem(text, classId, hasText, batch);
    }

    [MethodImpl(Hot.Inline)]
    private void AddItem(ReadOnlySpan<byte> text, ulong classId, bool hasText, Batch batch)
    {
        if (_choice is not null && !_choice.Admits(classId))
        {
            batch.Skip(SkipReason.Unwanted);
        }
        else if (hasText)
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
    [MethodImpl(Hot.Aside)]
    private ClassRecipe RecipeOf(Records records, ReadOnlySpan<byte> text)
    {
        bool isOnePart = _splitsWords || (_pattern is null && records.Values.Properties is [not null]);
        bool isKind = IsKind(records);
        int templateVersion = _template is null || isKind ? 0 : Template.Version;
        int entryVersion = records.Facts.AreEntries ? records.Origin.Rules.Version : 0;
        Selector? selector = selectors.Selector;
        if (selector is { Properties.Length: 0 } && records.IsEvent)
        {
            selector = selector with { Properties = [.. records.Values.Properties.OfType<string>()] };
        }

        int parts = isKind || isOnePart ? 1 : Parts.Count(text);
        return new ClassRecipe(templateVersion, _splitsWords, parts, entryVersion) { Selector = selector };
    }
}
