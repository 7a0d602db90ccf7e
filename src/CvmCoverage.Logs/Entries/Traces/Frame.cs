using System.Runtime.CompilerServices;

namespace CvmCoverage.Entries;

/// <summary>One line of a stack trace. A Go frame has two, and this is the second, which names only the file.</summary>
internal readonly ref struct Frame(Language language, ReadOnlySpan<byte> function, ReadOnlySpan<byte> file)
{
    public Language Language { get; } = language;

    public ReadOnlySpan<byte> Function { get; } = function;

    /// <summary>Empty where the function's name says enough of whose it is.</summary>
    public ReadOnlySpan<byte> File { get; } = file;

    public bool Exists => Language != Language.None;

    /// <summary>The frame on a line, if there is one.</summary>
    [MethodImpl(Hot.Path)]
    public static Frame Of(ReadOnlySpan<byte> line, ShapeMatch match)
    {
        Frame frame = BySyntax(line, match.Rules);
        if (frame.Exists)
        {
            return frame;
        }

        ReadOnlySpan<byte> text = line[AsciiText.SkipBlanks(line, 0)..];
        Language language = match.Rules.Frames.Find(text, match);
        return language == Language.None
            ? frame
            : Named(language, match.Of(text, Piece.Place), match.Of(text, Piece.File));
    }

    /// <summary>Ruby's "block in total" is in total. Code outside any function goes by the name of its file.</summary>
    public static Frame Named(Language language, ReadOnlySpan<byte> function, ReadOnlySpan<byte> file)
    {
        ReadOnlySpan<byte> name = function[(function.LastIndexOf((byte)' ') + 1)..];
        return new Frame(language, name.At(0) == '<' || name.EndsWith(")>"u8) ? NameOf(file) : name, file);
    }

    [MethodImpl(Hot.Path)]
    private static Frame BySyntax(ReadOnlySpan<byte> line, RuleBook rules)
    {
        int start = AsciiText.SkipBlanks(line, 0);
        ReadOnlySpan<byte> text = line[start..];
        int word = AsciiText.EndOfWord(text[..Math.Min(text.Length, 12)], 0);
        if (text.At(word) == ' ' && rules.FrameWords[text[..word]])
        {
            return OfCall(Utf8Text.Trim(text[word..]), mayBeNode: start > 0 && text.StartsWith("at"u8));
        }

        if (text.StartsWith("File \""u8))
        {
            return OfPython(text[6..]);
        }

        if (text.At(0) == '#' && word > 1 && AsciiText.SkipDigits(text, 1) == word)
        {
            return OfPhp(Utf8Text.Trim(text[word..]));
        }

        return start > 0 && text.IndexOf(".go:"u8) is var end and > 0 && AsciiText.IsDigit(text.At(end + 4))
            && text[..end].IndexOf(": "u8) < 0 ? new Frame(Language.Go, default, text[..end]) : default;
    }

    // Shop.Cart.Add(Int32 id) in a.cs:line 3, java.base/java.util.List.of(List.java:3), add (/a.js:3:7), /a.js:3:7
    [MethodImpl(Hot.Path)]
    private static Frame OfCall(ReadOnlySpan<byte> call, bool mayBeNode)
    {
        int open = call.IndexOf((byte)'(');
        ReadOnlySpan<byte> name = open < 0 ? call : call[..open];
        if (open > 0 && name.IndexOf((byte)' ') < 0)
        {
            bool isCall = name.IndexOf((byte)'.') > 0 || mayBeNode;
            return isCall ? new Frame(Language.At, name[(name.LastIndexOf((byte)'/') + 1)..], default) : default;
        }

        return mayBeNode
            ? OfNode(Utf8Text.Trim(name), open < 0 ? call : call[(open + 1)..], hasName: open > 0)
            : default;
    }

    private static Frame OfNode(ReadOnlySpan<byte> name, ReadOnlySpan<byte> location, bool hasName)
    {
        if (name.StartsWith("async "u8) || name.StartsWith("new "u8))
        {
            name = name[(AsciiText.EndOfWord(name, 0) + 1)..];
        }
        name = name[..AsciiText.EndOfWord(name, 0)];
        int colon = location.LastIndexOf((byte)':');
        int line = colon > 0 && AsciiText.IsDigit(location.At(colon + 1))
            ? location[..colon].LastIndexOf((byte)':')
            : -1;
        if (line > 0)
        {
            ReadOnlySpan<byte> file = location[..line];
            bool isAnonymous = !hasName || name.EndsWith("<anonymous>"u8);
            return new Frame(
                Language.At, isAnonymous ? NameOf(file) : name, file.StartsWith("internal/"u8) ? "node:"u8 : file);
        }

        if (location.StartsWith("<anonymous>"u8) || location.StartsWith("native)"u8) || location.StartsWith("index "u8))
        {
            return new Frame(Language.At, name, "node:"u8);
        }

        // Mono puts a space before the bracket.
        return hasName && name.IndexOf((byte)'.') > 0 ? new Frame(Language.At, name, default) : default;
    }

    // /app/cart.py", line 12, in add
    private static Frame OfPython(ReadOnlySpan<byte> rest)
    {
        int close = rest.IndexOf("\", line "u8);
        if (close < 0)
        {
            return default;
        }

        int function = rest[close..].IndexOf(", in "u8);
        ReadOnlySpan<byte> name = function < 0 ? default : Utf8Text.Trim(rest[(close + function + 5)..]);
        return new Frame(Language.Python, name.At(0) is 0 or (byte)'<' ? NameOf(rest[..close]) : name, rest[..close]);
    }

    // /app/Cart.php(19): App\Cart->add(7), [internal function]: add(), {main}
    private static Frame OfPhp(ReadOnlySpan<byte> rest)
    {
        int colon = rest.StartsWith("[internal"u8) ? rest.IndexOf("]: "u8) : rest.IndexOf("): "u8);
        if (colon < 0)
        {
            return rest.StartsWith("{main}"u8) ? new Frame(Language.Php, rest[..6], default) : default;
        }

        ReadOnlySpan<byte> call = rest[(colon + 3)..];
        return new Frame(
            Language.Php, call.IndexOf((byte)'(') is var open and >= 0 ? call[..open] : call, rest[..colon]);
    }

    private static ReadOnlySpan<byte> NameOf(ReadOnlySpan<byte> path) =>
        path[(path.LastIndexOfAny((byte)'/', (byte)'\\') + 1)..];
}
