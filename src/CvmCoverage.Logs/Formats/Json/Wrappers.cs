using System.Text;

namespace CvmCoverage.Formats;

/// <summary>The array whose elements are a file's records.</summary>
/// <param name="Shown">The wanted names by which it was found, if the user did not name it.</param>
internal sealed record Wrapper(string[] Path, string[] Shown)
{
    public string Name => string.Join(".", Path);

    public bool IsRivalledBy(JsonValue element)
    {
        foreach (string name in Shown)
        {
            if (element.Find(Encoding.UTF8.GetBytes(name)).Exists)
            {
                return true;
            }
        }

        return false;
    }
}

/// <summary>Finds the array inside a JSON object that has what is wanted, from the start of a file.</summary>
internal sealed class Wrappers
{
    private const int DepthLimit = 3;

    private readonly RuleBook _rules;

    private readonly JsonScanner _scanner = new();
    private readonly JsonRecord _element;
    private readonly TextBuffer _value = new();
    private readonly string[] _wanted;
    private readonly HashSet<string> _outer = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<Candidate> _arrays = [];
    private readonly byte[] _text;
    private bool _isEntry;

    private Wrappers(byte[] text, string[] wanted, RuleBook rules)
    {
        _rules = rules;
        _element = new JsonRecord(rules);
        _text = text;
        _wanted = wanted;
        for (int at = 0; at >= 0 && at < text.Length;)
        {
            bool isBetween = (char)text[at] is ' ' or '\t' or '\r' or '\n' or ',' or '[' or ']';
            if (isBetween)
            {
                at++;
                continue;
            }

            at = text[at] == '{' ? ReadObject(at, []) : -1;
            HasWholeObject |= at >= 0;
        }
    }

    private bool HasWholeObject { get; }

    /// <param name="preview">Gives the start of the file, to about this length.</param>
    /// <param name="wanted">The names of fields.</param>
    /// <param name="forEntries">An array of entries will do, whatever is wanted.</param>
    public static Wrapper? Find(Func<int, byte[]> preview, string[] wanted, bool forEntries, RuleBook rules)
    {
        byte[] start = preview(ByteWindow.UsualSize);
        if (Array.IndexOf(start, (byte)'[') < 0)
        {
            return null;
        }

        var outline = new Wrappers(start, wanted, rules);
        Wrapper? found = outline.Choose(forEntries);
        bool isSettled = outline.HasWholeObject || start.Length < ByteWindow.UsualSize / 2
            || (found is not null && (rules.Fields.IsWrapper(found.Name) || found.Shown.Length == 0));
        return isSettled ? found : new Wrappers(preview(RecordReader.RecordLimit), wanted, rules).Choose(forEntries);
    }

    public static CoverageException Several(IEnumerable<string> arrays, string name) => new(
        Fault.AmbiguousProperty,
        $"The elements of several arrays have {Printable.Quote(name)}: {Printable.List(arrays)}. "
            + $"Say which are the items, as in {Printable.Quote($"{arrays.First()}.{name}")}.");

    private Wrapper? Choose(bool forEntries)
    {
        string[] lacking = [.. _wanted.Where(name => !_outer.Contains(name))];
        if (_arrays.Find(array => lacking.Any(array.IsNamedIn)) is { } named)
        {
            return new Wrapper(named.Path, []);
        }

        List<Candidate> having = _arrays.FindAll(array => lacking.Any(array.Has.Contains));
        if (having.Count > 1)
        {
            throw Several(having.Select(array => array.Name), lacking.First(having[0].Has.Contains));
        }

        if (having.Count == 1 && (lacking.Length == _wanted.Length || _wanted.All(having[0].Has.Contains)))
        {
            return new Wrapper(having[0].Path, [.. lacking.Where(having[0].Has.Contains)]);
        }

        // A rare field need not be in the first records, and a file may have none.
        if (lacking.Length < _wanted.Length || (forEntries ? _isEntry : _wanted.Length == 0))
        {
            return null;
        }

        List<Candidate> likely = _arrays.FindAll(array => _rules.Fields.IsWrapper(array.Name));
        if (!(likely.Count > 0 || !forEntries))
        {
            likely = _arrays.FindAll(array => array.HasEntries);
        }

        return likely.Count > 1
            ? throw Several(likely.Select(array => array.Name), "Message")
            : likely is [var only] ? new Wrapper(only.Path, []) : null;
    }

    // Each returns where the value ends, or -1 if the text ends first or is not JSON.
    private int ReadObject(int at, string[] path)
    {
        ReadOnlySpan<byte> text = _text;
        for (at = JsonScanner.SkipSpace(text, at + 1); text.At(at) == '"';)
        {
            int close = LogfmtPair.ClosingQuote(text, at + 1);
            string[] inner = [.. path, Encoding.UTF8.GetString(text[(at + 1)..close])];
            _isEntry |=
                path.Length == 0 && _rules.Fields[text[(at + 1)..close]].Role is FieldRole.Message or FieldRole.Level;
            _outer.Add(string.Join(".", inner));
            at = JsonScanner.SkipSpace(text, JsonScanner.SkipSpace(text, close + 1) + 1);
            at = (char)text.At(at) switch
            {
                '\0' => -1,
                '[' => ReadArray(at, inner),
                '{' when inner.Length < DepthLimit => ReadObject(at, inner),
                _ => ReadOther(at, inner),
            };
            if (at >= 0)
            {
                at = SkipComma(at);
            }
        }

        return at >= 0 && text.At(at) == '}' ? at + 1 : -1;
    }

    // What lies deeper, or in JSON that a text holds, belongs to the outer object.
    private int ReadOther(int at, string[] path)
    {
        string start = string.Join(".", path) + ".";
        _outer.UnionWith(_wanted.Where(name => name.StartsWith(start, StringComparison.OrdinalIgnoreCase)));
        return _scanner.Scan(_text.AsSpan(at, _text.Length - at)) is var length and >= 0 ? at + length : -1;
    }

    private int ReadArray(int at, string[] path)
    {
        ReadOnlySpan<byte> text = _text;
        at = JsonScanner.SkipSpace(text, at + 1);
        Candidate? array = _arrays.Find(known => known.Path.SequenceEqual(path));
        if (array is null && (char)text.At(at) is '{' or ']')
        {
            _arrays.Add(array = new Candidate(path));
        }

        while (text.At(at) != ']')
        {
            int length = at < text.Length ? _element.Scanner.Scan(text[at..]) : -1;
            if (length < 0)
            {
                return -1;
            }

            if (array is not null && text[at] == '{')
            {
                _element.Adopt(new ByteRange(_text, at, length));
                Learn(array, _element.Scanner.Root(text[at..]));
            }

            at = SkipComma(at + length);
        }

        return at + 1;
    }

    private void Learn(Candidate array, JsonValue element)
    {
        array.HasEntries = array.HasEntries
            || _element.TryAppend(_value.Clear(), FieldRole.Message) || _element.TryAppend(_value, FieldRole.Time);
        foreach (string name in _wanted)
        {
            if (!array.Has.Contains(name) && element.Find(Encoding.UTF8.GetBytes(name)).Exists)
            {
                array.Has.Add(name);
            }
        }
    }

    private int SkipComma(int at)
    {
        at = JsonScanner.SkipSpace(_text, at);
        return at < _text.Length && _text[at] == ',' ? JsonScanner.SkipSpace(_text, at + 1) : at;
    }

    private sealed class Candidate(string[] path)
    {
        public string[] Path => path;

        public string Name { get; } = string.Join(".", path);

        /// <summary>The wanted names that some element has.</summary>
        public HashSet<string> Has { get; } = [];

        public bool HasEntries { get; set; }

        public bool IsNamedIn(string name) => name.StartsWith(Name + ".", StringComparison.OrdinalIgnoreCase);
    }
}
