using System.Runtime.CompilerServices;
using System.Text;

namespace CvmCoverage.Classes;

/// <summary>
/// Gives a class its identity: the hash of its canonical form, in which each part is trimmed, in form C, and
/// case-folded unless case matters. The canonical form is part of the saved format, and can never change.
/// </summary>
internal sealed class ClassHasher(bool caseSensitive)
{
    private readonly TextBuffer _canonical = new();

    /// <summary>Returns false when every part of the text is blank.</summary>
    [MethodImpl(Hot.Inline)]
    public bool TryHash(ReadOnlySpan<byte> text, out ulong classId)
    {
        classId = XxHash64.Hash(Canonical(text, out bool hasText));
        return hasText;
    }

    /// <summary>The result is valid until the next call.</summary>
    [MethodImpl(Hot.Inline)]
    public ReadOnlySpan<byte> Canonical(ReadOnlySpan<byte> text, out bool hasText)
    {
        text = Utf8Text.Trim(text);
        bool isAscii = caseSensitive
            ? ByteKernels.IsAscii(text)
            : ByteKernels.LowerAscii(text, _canonical.Clear().Extend(text.Length));
        hasText = isAscii ? !text.IsEmpty : AppendParts(text);
        return isAscii && caseSensitive ? text : _canonical.Text;
    }

    [MethodImpl(Hot.Path)]
    private bool AppendParts(ReadOnlySpan<byte> text)
    {
        _canonical.Clear();
        bool hasText = false;
        while (true)
        {
            int length = Parts.FirstLength(text);
            ReadOnlySpan<byte> part = Utf8Text.Trim(text[..length]);
            hasText |= !part.IsEmpty;
            AppendPart(part);
            if (length == text.Length)
            {
                return hasText;
            }

            _canonical.Append(text[length]);
            text = text[(length + 1)..];
        }
    }

    [MethodImpl(Hot.Path)]
    private void AppendPart(ReadOnlySpan<byte> part)
    {
        int start = _canonical.Length;
        if (!caseSensitive && ByteKernels.IsAscii(part))
        {
            ByteKernels.LowerAscii(part, _canonical.Extend(part.Length));
        }
        else if (FormC.IsSurely(part))
        {
            AppendFolded(part);
        }
        else
        {
            AppendFolded(Encoding.UTF8.GetBytes(FormC.Normalize(Encoding.UTF8.GetString(part))));

            // Folding can make a pair that composes: J with a caron has no single code point, but j with one has.
            string folded = Encoding.UTF8.GetString(_canonical.Text[start..]);
            _canonical.Length = start;
            _canonical.Append(FormC.Normalize(folded));
        }
    }

    private void AppendFolded(ReadOnlySpan<byte> part)
    {
        if (caseSensitive)
        {
            _canonical.Append(part);
            return;
        }

        for (int at = 0; at < part.Length;)
        {
            _canonical.AppendCodePoint(CaseFolding.Fold(Utf8Text.Read(part, ref at)));
        }
    }
}
