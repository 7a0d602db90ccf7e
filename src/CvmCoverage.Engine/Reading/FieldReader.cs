using System.Runtime.CompilerServices;
using CvmCoverage.Platform;
using CvmCoverage.Text;

namespace CvmCoverage.Reading;

/// <summary>A reader of records with named fields. The wanted fields are the parts of a record's class.</summary>
internal abstract class FieldReader : RecordReader
{
    private readonly TextBuffer _text = new();
    private readonly int _wantedCount;

    protected FieldReader(PropertyLedger wanted)
    {
        (Wanted, Properties, _wantedCount) = (wanted, wanted.Names, wanted.Names.Count);
    }

    /// <summary>The names of the decoded record's fields.</summary>
    public abstract IEnumerable<string> FieldNames { get; }

    protected PropertyLedger Wanted { get; }

    [MethodImpl(Hot.Path)]
    public sealed override bool TryDecode(out ReadOnlySpan<byte> text)
    {
        bool isWellFormed = TryParse();
        _text.Clear();
        for (int position = 0; isWellFormed && position < _wantedCount; position++)
        {
            if (position > 0)
            {
                _text.Append(Parts.Separator);
            }

            AppendField(_text, position);
        }

        text = _text.Text;
        return isWellFormed;
    }

    /// <summary>Appends the decoded record's value for the wanted name at this position, if it has one.</summary>
    public abstract void AppendField(TextBuffer target, int position);

    protected abstract bool TryParse();

    /// <summary>Tells the ledger whether the decoded record has the wanted name at this position.</summary>
    [MethodImpl(Hot.Inline)]
    protected bool Record(int position, bool isFound)
    {
        if (isFound)
        {
            Wanted.Found(position);
        }
        else if (Wanted.WantsOffer)
        {
            Wanted.Offer(FieldNames);
        }

        return isFound;
    }
}
