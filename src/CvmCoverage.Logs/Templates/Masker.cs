using System.Runtime.CompilerServices;

namespace CvmCoverage.Templates;

/// <summary>
/// Masks what varies in a message, in one pass. A token is masked for its shape (<see cref="TokenShapes"/>), or for its
/// place (<see cref="TokenPlaces"/>, <see cref="LineHeader"/>). Masks that follow each other become one.
/// </summary>
/// <param name="keeper">-Template has none.</param>
internal sealed class Masker(IKeeper? keeper = null)
{
    private const int Nowhere = -1;
    private const int ShortWord = 16;

    private byte[] _masked = [];
    private int _length;

    // Where in the output the next mask goes, if it joins what came before: an earlier mask, or the name of a month.
    private int _joinAt;
    private bool _afterMask;
    private bool _inDate;

    // The last token, and the role of the last word.
    private int _lastEnd;
    private ulong _lastKey;
    private WordRole _lastRole;

    // Where in the output the last level that stood by itself ends.
    private int _levelEnd;
    private bool _hasWord;

    // An HTTP method has come, and no status yet.
    private bool _inRequest;

    private ReadOnlySpan<byte> Output => new(_masked, 0, _length);

    /// <summary>The result is valid until the next call.</summary>
    [MethodImpl(Hot.Path)]
    public ReadOnlySpan<byte> Mask(ReadOnlySpan<byte> text)
    {
        // At worst, each byte becomes a mask of three.
        if (_masked.Length < 3 * text.Length)
        {
            _masked = new byte[Math.Max(3 * text.Length, 1024)];
        }

        _length = 0;
        _joinAt = Nowhere;
        _lastEnd = Nowhere;
        _levelEnd = Nowhere;
        _afterMask = false;
        _inDate = false;
        _hasWord = false;
        _inRequest = false;
        _lastRole = WordRole.None;
        for (int at = SkipFrame(text, 0); at < text.Length;)
        {
            at = Token.CanStartWith(text[at]) ? AddToken(text, at) : AddDivider(text, at);
        }

        return Output;
    }

    [MethodImpl(Hot.Inline)]
    private int AddToken(ReadOnlySpan<byte> text, int start)
    {
        Token token = Token.Scan(text, start);
        int end = TokenShapes.EndOfVariable(text, token);
        if (end < 0)
        {
            end = AddWord(text, token);
            if (token.Has(ByteKinds.Digit))
            {
                keeper?.SeesDigits(token);
            }
        }
        else if (keeper is not null && end == token.End && keeper.KeepsToken(text, token, _inRequest))
        {
            Append(text[token.Start..end]);
            EndMask();
            _hasWord = true;
            _inRequest = false;
        }
        else
        {
            AddMask();
        }

        _lastEnd = token.End;
        _lastKey = token.Key;
        return end;
    }

    [MethodImpl(Hot.Inline)]
    private int AddWord(ReadOnlySpan<byte> text, Token word)
    {
        WordRole role = TemplateWords.RoleOf(word.Key);
        if (!_hasWord && role == WordRole.None && LineHeader.EndOfMonth(text, word) is var end and not LineHeader.None)
        {
            AddMask();
            _inDate = true;
            return end;
        }

        bool varies = _afterMask ? ContinuesMask(text, word, role) : FollowsKey(text, word);
        _lastRole = role;
        _inDate = role == WordRole.Calendar;
        _inRequest |= role == WordRole.Method && AsciiText.IsUpper(text[word.End - 1]);
        if (varies && keeper?.KeepsWord(text, word) is not true)
        {
            AddMask();
            return word.End;
        }

        _levelEnd = role == WordRole.Level && !EndsInProse() ? _length + word.Length : Nowhere;
        if (role != WordRole.Calendar)
        {
            _joinAt = Nowhere;
        }
        else if (_joinAt == Nowhere)
        {
            _joinAt = _length;
        }
        _afterMask = false;
        _hasWord = _hasWord || role != WordRole.Calendar;
        AppendWord(text[word.Start..], word.Length);
        return word.End;
    }

    [MethodImpl(Hot.Inline)]
    private bool ContinuesMask(ReadOnlySpan<byte> text, Token word, WordRole role) =>
        role is WordRole.Calendar or WordRole.Unit
        || (word is { IsHex: true, Length: <= 4 } && text[word.Start - 1] == ':')
        || ((_inDate || !_hasWord) && role is not (WordRole.Prose or WordRole.Level)
            && LineHeader.IsSyslogHost(text, word, _inDate));

    [MethodImpl(Hot.Inline)]
    private bool FollowsKey(ReadOnlySpan<byte> text, Token word)
    {
        if (_lastEnd == Nowhere || _joinAt != Nowhere)
        {
            return false;
        }

        bool isMidSentence = word.Start == _lastEnd + 1 && text[_lastEnd] == ' ' && _lastRole != WordRole.User;
        return !isMidSentence && (TokenPlaces.IsQuoted(text, word, _lastEnd)
            || TokenPlaces.IsIdentityValue(text, word, _lastEnd, _lastKey));
    }

    [MethodImpl(Hot.Inline)]
    private int AddDivider(ReadOnlySpan<byte> text, int at)
    {
        byte value = text[at];
        if (value == ' ' && (sbyte)text.At(at + 1) > ' ')
        {
            AddSpace();
            return at + 1;
        }

        if (value is (byte)':' or (byte)',')
        {
            _masked[_length++] = value;
            return at + 1;
        }

        return AddRareDivider(text, at);
    }

    [MethodImpl(Hot.Path)]
    private int AddRareDivider(ReadOnlySpan<byte> text, int at)
    {
        // Left in, a colour code's digits would mask the word that it colours.
        if (Colours.LengthAt(text, at) is var length and > 0)
        {
            return at + length;
        }

        // Columns are padded to fit what varies, so the width of a gap varies too.
        if (Dividers.EndOfSpaces(text, at) is var end && end > at)
        {
            AddSpace();
            return end == at + 1 && text[at] == ' ' ? end : SkipFrame(text, end);
        }

        // A remark on what varies, such as the name of an address, may be empty.
        if (text[at] == ')' && Output.EndsWith("*> ("u8))
        {
            AddMask();
        }

        int thread = text[at] == '[' ? EndOfThread(text, at) : LineHeader.None;
        _masked[_length++] = text[at];
        EndMask();
        if (thread == LineHeader.None)
        {
            return at + 1;
        }

        AddMask();
        return thread;
    }

    // "got error [timeout]" and "sshd[12] error" have no thread in them.
    [MethodImpl(Hot.Path)]
    private int EndOfThread(ReadOnlySpan<byte> text, int open)
    {
        ReadOnlySpan<byte> sinceLevel = _levelEnd == Nowhere ? default : Output[_levelEnd..];
        bool followsLevel = sinceLevel is [(byte)' '] or [(byte)']', (byte)' '] or [(byte)']'];
        bool standsAlone = (char)text.At(open - 1) is '\0' or ' ' or '\t' or ']' && !EndsInProse();
        return followsLevel || standsAlone ? LineHeader.EndOfThread(text, open, followsLevel) : LineHeader.None;
    }

    [MethodImpl(Hot.Path)]
    private bool EndsInProse() => Output is [.., var last, (byte)' '] && AsciiText.IsLetter(last);

    [MethodImpl(Hot.Inline)]
    private int SkipFrame(ReadOnlySpan<byte> text, int at) => StackFrames.StartsAt(text, at) ? AddFrame(text, at) : at;

    private int AddFrame(ReadOnlySpan<byte> text, int at)
    {
        if (Output is [.. var before, (byte)' '] && before.EndsWith(StackFrames.Text))
        {
            _length--;
        }
        else
        {
            Append(StackFrames.Text);
        }

        EndMask();
        _lastEnd = Nowhere;
        return AsciiText.EndOfLine(text, at);
    }

    [MethodImpl(Hot.Inline)]
    private void Append(ReadOnlySpan<byte> text)
    {
        text.CopyTo(_masked.AsSpan(_length, text.Length));
        _length += text.Length;
    }

    // Most words are short, and a copy of a fixed length needs no call. What follows the word is written over later.
    [MethodImpl(Hot.Inline)]
    private void AppendWord(ReadOnlySpan<byte> rest, int length)
    {
        if (length <= ShortWord && rest.Length >= ShortWord)
        {
            rest[..ShortWord].CopyTo(_masked.AsSpan(_length, ShortWord));
            _length += length;
            return;
        }

        Append(rest[..length]);
    }

    [MethodImpl(Hot.Inline)]
    private void AddSpace()
    {
        _masked[_length] = (byte)' ';
        _length += _length > 0 && _masked[_length - 1] != ' ' ? 1 : 0;
    }

    [MethodImpl(Hot.Inline)]
    private void AddMask()
    {
        if (_joinAt == Nowhere)
        {
            _joinAt = _length;
        }

        _masked[_joinAt] = (byte)'<';
        _masked[_joinAt + 1] = (byte)'*';
        _masked[_joinAt + 2] = (byte)'>';
        _length = _joinAt + 3;
        _afterMask = true;
    }

    private void EndMask()
    {
        _joinAt = Nowhere;
        _afterMask = false;
        _inDate = false;
    }
}
