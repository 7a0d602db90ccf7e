using System.Runtime.CompilerServices;

namespace CvmCoverage.Entries;

/// <summary>The request that an entry of an access log is about, if it is such an entry.</summary>
internal sealed class Request(RuleBook rules)
{
    private readonly ShapeMatch _match = new(rules);
    private readonly TextBuffer _client = new();
    private readonly TextBuffer _method = new();
    private readonly TextBuffer _url = new();
    private readonly TextBuffer _status = new();

    public bool Exists { get; private set; }

    public bool HasFailed => Exists && _status.Text[0] == '5';

    public static bool MayBeIn(ReadOnlySpan<byte> line) => line.IndexOf("HTTP/"u8) >= 0;

    public void Clear() => Exists = false;

    [MethodImpl(Hot.Inline)]
    public void Read(ReadOnlySpan<byte> line)
    {
        if (MayBeIn(line) && rules.AccessLines.Find(line, _match))
        {
            _client.Clear().Append(_match.Of(line, Piece.Client));
            _method.Clear().Append(_match.Of(line, Piece.Method));
            _url.Clear().Append(_match.Of(line, Piece.Url));
            _status.Clear().Append(_match.Of(line, Piece.Status));
            Exists = IsWhole();
        }
    }

    public void Read(IFields fields)
    {
        if (fields.TryAppend(_method.Clear(), FieldRole.Method) && fields.TryAppend(_status.Clear(), FieldRole.Status))
        {
            fields.TryAppend(_url.Clear(), FieldRole.Url);
            fields.TryAppend(_client.Clear(), FieldRole.Client);
            Exists = IsWhole();
        }
    }

    /// <summary>"GET 200", and for a failure, "GET /orders/&lt;*&gt; 500".</summary>
    public void AppendKind(TextBuffer target)
    {
        target.Append(_method.Text);
        target.Append((byte)' ');
        if (HasFailed && _url.Length > 0)
        {
            Routes.Append(target, _url.Text);
            target.Append((byte)' ');
        }

        target.Append(_status.Text);
    }

    public bool TryAppend(TextBuffer target, DerivedProperty property)
    {
        if (Exists && property == DerivedProperty.Route)
        {
            Routes.Append(target, _url.Text);
        }
        else if (Exists)
        {
            target.Append(property switch
            {
                DerivedProperty.Client => _client.Text,
                DerivedProperty.Method => _method.Text,
                DerivedProperty.Url => _url.Text,
                _ => _status.Text,
            });
        }

        return Exists;
    }

    // A scanner's request may have anything for a method.
    private bool IsWhole() =>
        AsciiText.NumberOf(_status.Text) is >= 100 and <= 599
        && _status.Length == 3
        && _method.Length is > 0 and <= 16
        && AsciiText.SkipLetters(_method.Text, 0) == _method.Length;
}
