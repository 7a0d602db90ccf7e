using System.Runtime.CompilerServices;

namespace CvmCoverage.Entries;

/// <summary>Writes a function's name as its author did, without the numbers that change from build to build.</summary>
internal static class FunctionNames
{
    [MethodImpl(Hot.Path)]
    public static void Append(TextBuffer target, ReadOnlySpan<byte> name)
    {
        if (name.IndexOf(".<"u8) is var generated and > 0 && TryAppendDotNet(target, name, generated))
        {
            return;
        }

        // Java's Cart.lambda$add$0 is in Cart.add.
        if (name.IndexOf(".lambda$"u8) is var lambda and > 0)
        {
            ReadOnlySpan<byte> owner = name[(lambda + 8)..];
            target.Append(name[..(lambda + 1)]);
            name = owner.IndexOf((byte)'$') is var end and > 0 ? owner[..end] : owner;
        }

        // Type arguments and the place of a PHP closure follow in brackets.
        int rest = name.IndexOf("{closure"u8) is var closure and >= 0 ? closure : name.IndexOf((byte)'[');
        AppendType(target, rest > 0 ? name[..rest] : name);
    }

    /// <summary>
    /// Takes out what a compiler or a runtime has numbered: Cart$1.run is Cart.run, Cart$$Proxy$a7.add is Cart.add,
    /// main.add.func2 is main.add, and lambda_method12 is lambda_method.
    /// </summary>
    public static void AppendSteady(TextBuffer target, ReadOnlySpan<byte> name)
    {
        int start = target.Length;
        while (!name.IsEmpty)
        {
            int length = name.IndexOf((byte)'.') is var dot and >= 0 ? dot : name.Length;
            ReadOnlySpan<byte> part = WithoutCounters(name[..length]);
            target.Append(target.Length > start && !part.IsEmpty ? "."u8 : ""u8);
            target.Append(part);
            name = name[Math.Min(name.Length, length + 1)..];
        }
    }

    /// <summary>PHP's backslashes are doubled where the trace lies in JSON.</summary>
    [MethodImpl(Hot.Path)]
    public static void AppendType(TextBuffer target, ReadOnlySpan<byte> name)
    {
        for (int at; (at = name.IndexOf(@"\\"u8)) >= 0; name = name[(at + 2)..])
        {
            target.Append(name[..(at + 1)]);
        }

        target.Append(name);
    }

    private static ReadOnlySpan<byte> WithoutCounters(ReadOnlySpan<byte> part)
    {
        for (int at = 1; at < part.Length; at++)
        {
            bool isGenerated = AsciiText.IsDigit(part.At(at + 1)) || part.At(at + 1) == '$'
                || part[at..].IndexOf("Proxy$"u8) > 0;
            if (part[at] == '$' && isGenerated)
            {
                return part[..at];
            }
        }

        int digits = part.Length;
        while (AsciiText.IsDigit(part.At(digits - 1)))
        {
            digits--;
        }

        ReadOnlySpan<byte> stem = part[..digits];
        if (digits < part.Length && (stem.IsEmpty || stem.SequenceEqual("func"u8)))
        {
            return default;
        }

        return stem.EndsWith("Proxy"u8) || stem.EndsWith("Accessor"u8) || stem.EndsWith("lambda_method"u8)
            ? stem
            : part;
    }

    // Cart.<Add>d__3.MoveNext and Cart.<>c.<Add>b__0_0 are in Cart.Add. Cart.<Add>g__Check|0_0 is the function Check.
    private static bool TryAppendDotNet(TextBuffer target, ReadOnlySpan<byte> name, int generated)
    {
        ReadOnlySpan<byte> rest = name[generated..];
        int local = rest.IndexOf(">g__"u8);
        int close = local > 0 ? rest[local..].IndexOf((byte)'|') + local : -1;
        int start = close > local ? local + 4 : rest.LastIndexOf((byte)'<') + 1;
        int end = close > local ? close : start + rest[start..].IndexOf((byte)'>');
        if (end <= start || end == rest.Length - 1)
        {
            return false;
        }

        target.Append(name[..(generated + 1)]);
        target.Append(rest[start..end]);
        return true;
    }
}
