using System.Runtime.CompilerServices;

namespace CvmCoverage.Entries;

/// <summary>
/// An entry's default class: its level, its masked message, and its exception and place, as in
/// "Error: Order &lt;*&gt; failed (KeyError in read_price)".
/// </summary>
internal sealed class EntryKind
{
    private static readonly byte[][] LevelNames = AsciiText.List("|Trace|Debug|Information|Warning|Error|Fatal");

    private readonly Codes _codes;
    private readonly Masker _masker;
    private readonly RecentMessages _recent = new();
    private readonly TextBuffer _kind = new();
    private readonly TextBuffer _record = new();

    public EntryKind(RuleBook rules)
    {
        _codes = new Codes(rules);
        _masker = new Masker(_codes);
    }

    public static ReadOnlySpan<byte> NameOf(Level level) => LevelNames[(int)level];

    /// <summary>The result is valid until the next call.</summary>
    [MethodImpl(Hot.Path)]
    public ReadOnlySpan<byte> Of(Entry entry)
    {
        _kind.Clear().Append(NameOf(entry.Level));
        _kind.Append(entry.Level == Level.None ? ""u8 : ": "u8);
        if (entry.Level != Level.None || !AccessLine.TryAppend(_kind, entry.Line.Text))
        {
            AppendMessage(entry);
        }

        if (!entry.Trace.IsEmpty)
        {
            _kind.Append(" ("u8);
            _kind.Append(entry.Trace.Exception);
            _kind.Append(entry.Trace.Place.IsEmpty ? ""u8 : entry.Trace.Exception.IsEmpty ? "in "u8 : " in "u8);
            _kind.Append(entry.Trace.Place);
            _kind.Append((byte)')');
        }

        return _kind.Text;
    }

    [MethodImpl(Hot.Inline)]
    private static bool IsPunctuation(byte value) =>
        value < 0x80 && !AsciiText.IsLetter(value) && !AsciiText.IsDigit(value);

    [MethodImpl(Hot.Inline)]
    private void AppendMessage(Entry entry)
    {
        ReadOnlySpan<byte> message = entry.Message.Text;
        if (message.IsEmpty)
        {
            // A record with no message: its values are all that it says.
            Escapes.AppendDecoded(_record.Clear(), entry.Line.Text);
            AppendText(entry.Line.Text.At(0) == '{' ? _record.Text : entry.Line.Text);
            return;
        }

        int json = TrailingJson.Start(message);
        AppendText(json < 0 ? message : message[..json]);
        if (json >= 0)
        {
            TrailingJson.AppendNames(_record.Clear(), message[json..]);
            _kind.Append(_record.Length > 0 ? " {"u8 : ""u8);
            _kind.Append(Mask(_record.Text));
            _kind.Append(_record.Length > 0 ? "}"u8 : ""u8);
        }
    }

    [MethodImpl(Hot.Inline)]
    private void AppendText(ReadOnlySpan<byte> text)
    {
        if (_recent.TryFind(text, out ReadOnlySpan<byte> known))
        {
            _kind.Append(known);
            return;
        }

        int start = _kind.Length;
        AppendMasked(Mask(text));
        _recent.Keep(text, _codes.DigitsRead, _kind.Text[start..]);
        }

        private ReadOnlySpan<byte> Mask(ReadOnlySpan<byte> text)
        {
            _codes.DigitsRead.Clear();
            return _masker.Mask(text);
        }

    // Punctuation beside a mask is dropped, and masks with nothing else between them become one.
    [MethodImpl(Hot.Path)]
    private void AppendMasked(ReadOnlySpan<byte> masked)
    {
        Span<byte> kind = _kind.Extend((2 * masked.Length) + 2);
        int length = 0;
        for (int at = 0; at < masked.Length;)
        {
            byte value = masked[at++];
            if (value != '<' || masked.At(at) != '*' || masked.At(at + 1) != '>')
            {
                kind[length++] = value;
                continue;
            }

            while (length > 0 && IsPunctuation(kind[length - 1]))
            {
                length--;
            }

            while (at < masked.Length && IsPunctuation(masked[at]))
            {
                at++;
            }

            kind[length] = (byte)' ';
            length += length > 0 ? 1 : 0;
            "<*> "u8.CopyTo(kind.Slice(length, 4));
            length += 4;
        }

        _kind.Length -= kind.Length - (length > 0 && kind[length - 1] == ' ' ? length - 1 : length);
    }
}
