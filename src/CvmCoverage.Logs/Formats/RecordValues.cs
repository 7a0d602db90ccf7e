using System.Runtime.CompilerServices;

namespace CvmCoverage.Formats;

/// <summary>PowerShell's part in giving a record's values: script blocks, and the properties of a string.</summary>
internal interface IScripts
{
    /// <summary>Returns false if it failed, which it has then reported.</summary>
    bool TryAppend(TextBuffer target, Records records, int position, bool nested);
}

/// <summary>The values that the user's names and script blocks have in the parsed record.</summary>
internal sealed class RecordValues(Records records, PropertyLedger wanted)
{
    private readonly TextBuffer _class = new();
    private readonly FieldFinder _finder = new(records);

    public PropertyLedger Wanted => wanted;

    /// <summary>With any, each record must be finished before the next is read, on the caller's thread.</summary>
    public IScripts? Scripts { get; set; }

    /// <summary>What PowerShell has made of the parsed record.</summary>
    public object? Item { get; set; }

    /// <summary>A script block or a property has thrown on the parsed record.</summary>
    public bool HasFailed { get; set; }

    /// <summary>What makes up a record's class, by position: a name, or null for a script block.</summary>
    public IReadOnlyList<string?> Properties =>
        records.IsEvent && wanted.ClassCount == 0 ? EventFields.Usual.Names : wanted.ClassNames;

    /// <summary>The parts that <see cref="TrySelect"/> gave last.</summary>
    public ReadOnlySpan<byte> Selected => _class.Text;

    /// <summary>Another record has been parsed.</summary>
    [MethodImpl(Hot.Inline)]
    public void Forget()
    {
        HasFailed = false;
        Item = null;
    }

    /// <summary>
    /// Gives the text of the class, valid until the next call, or false if a script block has failed.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    public bool TrySelect(out ReadOnlySpan<byte> text)
    {
        if (wanted.ClassCount > 0)
        {
            Append(_class.Clear(), first: 0, wanted.ClassCount);
            text = _class.Text;
        }
        else
        {
            text = records.IsEvent ? EventFields.UsualClass(records.Fields!, _class) : records.WholeClass();
        }

        return !HasFailed;
    }

    /// <summary>Appends the values at some positions of the ledger, as the parts of one text.</summary>
    [MethodImpl(Hot.Inline)]
    public void Append(TextBuffer target, int first, int count)
    {
        for (int position = first; position < first + count && !HasFailed; position++)
        {
            if (position > first)
            {
                target.Append(Parts.Separator);
            }

            if (wanted.Fields[position] is { } name && _finder.TryAppend(target, name, nested: count > 1))
            {
                wanted.Found(position);
            }
            else
            {
                AppendOther(target, position, nested: count > 1);
            }
        }
    }

    [MethodImpl(Hot.Aside)]
    private void AppendOther(TextBuffer target, int position, bool nested)
    {
        FieldName? name = wanted.Fields[position];
        bool areEntries = records.Facts.AreEntries;
        if (Scripts is not null && (name is null || (records.Fields is null && !areEntries)))
        {
            HasFailed = !Scripts.TryAppend(target, records, position, nested);
        }
        else if (name is not null && !HasFailed && wanted.Lacks(position))
        {
            IEnumerable<string> ofEntry = areEntries ? Enum.GetNames(typeof(EntryProperty)).Skip(1) : [];
            wanted.Offer(ofEntry.Concat(records.Fields?.Names ?? []), records.AdviceOn(name));
        }
    }
}
