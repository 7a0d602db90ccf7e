using CvmCoverage.Text;

namespace CvmCoverage.Reading;

/// <summary>A reader of records with named fields. The wanted fields are the parts of a record's class.</summary>
internal abstract class FieldReader(PropertyLedger wanted) : RecordReader
{
    private readonly TextBuffer _text = new();

    /// <summary>The names of the decoded record's fields.</summary>
    public abstract IEnumerable<string> FieldNames { get; }

    protected PropertyLedger Wanted { get; } = wanted;

    public sealed override bool TryDecode(out ReadOnlySpan<byte> text)
    {
        bool isWellFormed = TryParse();
        _text.Clear();
        for (int position = 0; isWellFormed && position < Wanted.Names.Count; position++)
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

    /// <summary>Appends the decoded record's value for the wanted name at this position: nothing, if it has none.</summary>
    public abstract void AppendField(TextBuffer target, int position);

    protected abstract bool TryParse();
}
