namespace CvmCoverage.Entries;

/// <summary>What is known of the root cause of an entry's trace. Each text is empty where nothing is.</summary>
internal sealed class Cause(RuleBook rules)
{
    private readonly TextBuffer _exception = new();
    private readonly TextBuffer _message = new();
    private readonly TextBuffer _own = new();
    private readonly TextBuffer _innermost = new();
    private readonly TextBuffer _name = new();

    public ReadOnlySpan<byte> Exception => _exception.Text;

    /// <summary>The first line of what the exception says.</summary>
    public ReadOnlySpan<byte> ExceptionMessage => _message.Text;

    public ReadOnlySpan<byte> Place => HasOwnPlace ? _own.Text : _innermost.Text;

    /// <summary>Some frame is in the user's own code.</summary>
    public bool HasOwnPlace => _own.Length > 0;

    public bool HasPlace => _innermost.Length > 0;

    public bool IsEmpty => _exception.Length == 0 && _innermost.Length == 0;

    public void Clear()
    {
        _exception.Clear();
        _message.Clear();
        ClearPlace();
    }

    public void ClearPlace()
    {
        _own.Clear();
        _innermost.Clear();
    }

    /// <param name="name">With none, nothing changes.</param>
    /// <param name="text">Where the name stands, with its message after it.</param>
    public void SetException(ReadOnlySpan<byte> name, ReadOnlySpan<byte> text = default)
    {
        if (!name.IsEmpty)
        {
            FunctionNames.AppendType(_exception.Clear(), name);
            SetMessage(TraceHead.MessageOf(name, text));
        }
    }

    /// <summary>Adds the cause of another member of a group of exceptions, unless it is named already.</summary>
    public void AddException(ReadOnlySpan<byte> name)
    {
        if (Exception.IndexOf(name) < 0 && _exception.Length < Parts.NameLimit)
        {
            _exception.Append(", "u8);
            _exception.Append(name);
        }
    }

    public void SetMessage(ReadOnlySpan<byte> message) =>
        _message.Clear().Append(message[..AsciiText.EndOfLine(message, 0)]);

    public void Note(ReadOnlySpan<byte> function, bool isInnermost, bool isOwn)
    {
        if (isInnermost)
        {
            SetFunction(_innermost, function);
        }

        if (isOwn)
        {
            SetFunction(_own, function);
        }
    }

    private void SetFunction(TextBuffer place, ReadOnlySpan<byte> function)
    {
        FunctionNames.Append(rules.Version == 1 ? place.Clear() : _name.Clear(), function);
        if (rules.Version >= 2)
        {
            FunctionNames.AppendSteady(place.Clear(), _name.Text);
        }
    }
}
