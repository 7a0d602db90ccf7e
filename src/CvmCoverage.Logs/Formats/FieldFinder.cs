using System.Runtime.CompilerServices;

namespace CvmCoverage.Formats;

/// <summary>
/// The one way from a name to a value. It tries an entry's properties, the record's own fields, JSON that one of those
/// holds, what can be derived from the entry or from a URL, and the record's file, in this order.
/// </summary>
internal sealed class FieldFinder(Records records)
{
    private readonly TextBuffer _held = new();
    private readonly byte[]?[] _ofFile = new byte[]?[(int)FileProperty.PSChildName + 1];
    private JsonRecord? _json;

    [MethodImpl(Hot.Inline)]
    public bool TryAppend(TextBuffer target, FieldName name, bool nested)
    {
        if (name.OfEntry != EntryProperty.None && records.Facts.AreEntries)
        {
            AppendOfEntry(target, name.OfEntry);
            return true;
        }

        return (records.Fields is { } fields && fields.TryAppend(target, name, nested))
            || TryAppendHeld(target, name, nested)
            || TryAppendDerived(target, name)
            || TryAppendOfFile(target, name.OfFile);
    }

    [MethodImpl(Hot.Path)]
    private void AppendOfEntry(TextBuffer target, EntryProperty property)
    {
        if (property == EntryProperty.Time)
        {
            target.Append(Instant.ToLocal(records.Facts.Time) is { } time ? InvariantText.Of(time) : "");
            return;
        }

        target.Append(property switch
        {
            EntryProperty.Level => EntryKind.NameOf(records.Facts.Entry.Level),
            EntryProperty.Message => records.Facts.Entry.Message.Text,
            EntryProperty.Exception => records.Facts.Entry.Trace.Exception,
            EntryProperty.Place => records.Facts.Entry.Trace.Place,
            _ => records.Text.Text,
        });
    }

    [MethodImpl(Hot.Path)]
    private bool TryAppendHeld(TextBuffer target, FieldName name, bool nested)
    {
        foreach (FieldName holder in name.Holders)
        {
            bool holdsJson = records.Fields is { } fields && fields.TryAppend(_held.Clear(), holder, nested: false)
                && Parts.FirstLength(_held.Text) == _held.Length
                && (_json ??= new JsonRecord(records.Origin.Rules)).TryLoad(_held.Range);
            if (holdsJson && _json!.TryAppend(target, name, skip: holder.Utf8.Length + 1, nested))
            {
                return true;
            }
        }

        return false;
    }

    private bool TryAppendDerived(TextBuffer target, FieldName name)
    {
        if (name.Derived != DerivedProperty.None && records.Facts.AreEntries)
        {
            return records.Facts.TryAppend(target, name.Derived);
        }

        if (!name.IsRoute || name.Holders is not [.., var url])
        {
            return false;
        }

        bool hasUrl = records.Fields?.TryAppend(_held.Clear(), url, nested: false) is true
            || (url.Derived == DerivedProperty.Url && TryAppendDerived(_held.Clear(), url));
        Routes.Append(target, hasUrl ? _held.Text : default);
        return hasUrl;
    }

    [MethodImpl(Hot.Path)]
    private bool TryAppendOfFile(TextBuffer target, FileProperty property)
    {
        if (property == FileProperty.None)
        {
            return false;
        }

        byte[]? value = _ofFile[(int)property] ??= records.Origin.ValueOf(property);
        target.Append(value ?? []);
        return value is not null;
    }
}
