using CvmCoverage.Reading;

namespace CvmCoverage.Input;

/// <summary>A file's records, with an object for each that is looked at.</summary>
/// <param name="passThru">Writes each record to the pipeline once it has been counted.</param>
internal sealed class FileObjects(ICaller caller, ObjectSelector selector, RecordReader reader, bool passThru)
    : ObjectRecords(caller, selector)
{
    private readonly ICaller _caller = caller;
    private readonly bool _selectsFromObjects = AreNeeded(selector, reader);
    private bool? _isWellFormed;
    private object? _item;

    /// <summary>The reader alone cannot give the text that is asked for.</summary>
    public static bool AreNeeded(ObjectSelector selector, RecordReader reader) =>
        reader is FieldReader ? selector.HasScripts : selector.Ledger.Names.Count > 0;

    public override bool Read()
    {
        (_isWellFormed, _item) = (null, null);
        return reader.Read();
    }

    public override long Skip(long count) => passThru ? 0 : reader.Skip(count);

    public override bool TryDecode(out ReadOnlySpan<byte> text)
    {
        _isWellFormed = reader.TryDecode(out text);
        Properties = reader.Properties;
        return _isWellFormed.Value && (!_selectsFromObjects || TrySelect(ToObject(), reader as FieldReader, out text));
    }

    public override object? ToObject()
    {
        if (_item is null)
        {
            _item = Members.FromRecord(reader.ToObject());
            if (reader is EventReader)
            {
                ((PSObject)_item!).TypeNames.Insert(0, PipedEvent.OwnTypeName);
            }
        }

        return _item;
    }

    public override string ExampleAt(RecordPlace place) => reader.ExampleAt(reader.Place);

    public override void Finish()
    {
        if (passThru && (_isWellFormed ?? reader.TryDecode(out _)))
        {
            _caller.WriteObject(ToObject());
        }
    }
}
