using System.Runtime.CompilerServices;

namespace CvmCoverage.Entries;

/// <summary>
/// An entry's default class: its level, its masked message, its exception and place, and from version 2 on the masked
/// message of that exception, as in "Error: Order &lt;*&gt; failed (KeyError in read_price): No price".
/// </summary>
internal sealed class EntryKind
{
    private static readonly byte[][] LevelNames = AsciiText.List("|Trace|Debug|Information|Warning|Error|Fatal");

    private readonly bool _isVersion1;
    private readonly Codes _codes;
    private readonly Masker _masker;
    private readonly MaskJoiner _joiner;
    private readonly TrailingJson _json;
    private readonly TextBuffer _kind = new();
    private readonly TextBuffer _record = new();
    private Recent? _recent;

    public EntryKind(RuleBook rules)
    {
        _isVersion1 = rules.Version == 1;
        _codes = new Codes(rules);
        _masker = new Masker(_codes);
        _joiner = new MaskJoiner(keepsPairs: !_isVersion1);
        _json = new TrailingJson(sortsNames: !_isVersion1);
    }

    public static ReadOnlySpan<byte> NameOf(Level level) => LevelNames[(int)level];

    /// <summary>The result is valid until the next call.</summary>
    /// <param name="line">What is known of the lines like the entry's only one. It is told the kind.</param>
    [MethodImpl(Hot.Path)]
    public ReadOnlySpan<byte> Of(Entry entry, Recent? recent = null, KnownLine? line = null)
    {
        _recent = recent;
        _kind.Clear().Append(NameOf(entry.Level));
        _kind.Append(entry.Level == Level.None ? ""u8 : ": "u8);
        if (line is { HasOtherKind: false, HasRoom: true } && TryLearn(entry, line))
        {
            return _kind.Text;
        }

        if (entry.Request.Exists)
        {
            entry.Request.AppendKind(_kind);
        }
        else if (entry.Level != Level.None || !AccessLine.TryAppend(_kind, entry.Line.Text))
        {
            AppendMessage(entry);
        }

        if (!entry.Trace.IsEmpty)
        {
            AppendCause(entry.Trace, entry.Message.Text);
        }

        return _kind.Text;
    }

    private bool TryLearn(Entry entry, KnownLine line)
    {
        ByteRange message = entry.Message;
        line.HasOtherKind = entry.Line.Length != line.Length || !entry.Trace.IsEmpty || message.Length == 0
            || TrailingJson.Start(message.Text) >= 0;
        if (line.HasOtherKind)
        {
            return false;
        }

        _joiner.Append(_kind, Mask(message.Text));
        line.Keep(entry.Line.Text, message.Start - entry.Line.Start, _codes.DigitsRead, _kind.Text, entry.Level);
        return true;
    }

    private void AppendCause(Cause cause, ReadOnlySpan<byte> message)
    {
        _kind.Append(" ("u8);
        _kind.Append(cause.Exception);
        if (!cause.Place.IsEmpty)
        {
            _kind.Append(cause.Exception.IsEmpty ? "in "u8 : " in "u8);
            _kind.Append(cause.Place);
        }

        _kind.Append((byte)')');

        // What the entry's own message ends with is not said twice.
        if (!_isVersion1 && !message.EndsWith(cause.ExceptionMessage))
        {
            _kind.Append(": "u8);
            AppendText(cause.ExceptionMessage);
        }
    }

    [MethodImpl(Hot.Inline)]
    private void AppendMessage(Entry entry)
    {
        ReadOnlySpan<byte> message = entry.Message.Text;
        if (message.IsEmpty)
        {
            // A record with no message: its values are all that it says.
            ReadOnlySpan<byte> record = entry.Line.Text;
            Escapes.AppendDecoded(_record.Clear(), _json.InOrder(record));
            AppendText(record.At(0) == '{' ? _record.Text : record);
            return;
        }

        if (entry.KeptLength > 0)
        {
            _kind.Append(message[..entry.KeptLength]);
            message = message[entry.KeptLength..];
            _kind.Append(message.At(0) == ' ' ? " "u8 : ""u8);
        }

        int json = TrailingJson.Start(message);
        AppendText(json < 0 ? message : message[..json]);
        if (json >= 0 && _json.NamesOf(message[json..]) is { IsEmpty: false } names)
        {
            _kind.Append(" {"u8);
            _kind.Append(Mask(names));
            _kind.Append((byte)'}');
        }
    }

    [MethodImpl(Hot.Inline)]
    private void AppendText(ReadOnlySpan<byte> text)
    {
        bool isWorthKeeping = false;
        KnownResults? known = _recent?.Messages.Find(text, out isWorthKeeping);
        if (known?.Find(text) is { } masked)
        {
            _kind.Append(masked.Text);
            return;
        }

        int start = _kind.Length;
        _joiner.Append(_kind, Mask(text));
        if (isWorthKeeping)
        {
            known = _recent!.Messages.Keep(text, new KnownResults());
        }

        if (known is { HasRoom: true })
        {
            known.Keep(text, offset: 0, _codes.DigitsRead, _kind.Text[start..], Level.None);
        }
    }

    private ReadOnlySpan<byte> Mask(ReadOnlySpan<byte> text)
    {
        _codes.DigitsRead.Clear();
        return _masker.Mask(text);
    }
}
