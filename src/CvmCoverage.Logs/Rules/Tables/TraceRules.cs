using static CvmCoverage.Rules.Rule;

namespace CvmCoverage.Rules;

/// <summary>What an unindented line is to a stack trace.</summary>
internal enum TraceLine : byte
{
    None,

    /// <summary>A runtime writes it, with no heading, as a program dies.</summary>
    Crash,

    /// <summary>It starts a trace whose frames come first, and the exception's name last.</summary>
    Traceback,

    /// <summary>Frames follow it.</summary>
    Opener,

    /// <summary>Go's frames follow it.</summary>
    Goroutine,

    /// <summary>Another traceback follows it.</summary>
    Chain,
}

/// <summary>How an exception further down a trace is related to the one above it.</summary>
internal enum Link : byte
{
    None,

    /// <summary>It is nearer the root, and its name comes next.</summary>
    Cause,

    /// <summary>It is nearer the root, and its name is somewhere in the line.</summary>
    Previous,

    /// <summary>It is further from the root.</summary>
    Wrapper,

    /// <summary>It, and the lines that are indented under it, are no part of the chain.</summary>
    Aside,
}

internal enum Language : byte
{
    None,

    /// <summary>.NET, Java, Node, PowerShell and Ruby, whose innermost frame comes first.</summary>
    At,
    Python,
    Php,
    Go,
}

/// <summary>The lines of stack traces. The frames of version 1 are told by their syntax, in Frame.</summary>
internal static class TraceRules
{
    private const string Trace = "a.CartError\n\tat a.B.c(B.java:1)\n";
    private const string InCart = "a.CartError (a.CartError in a.B.c)";
    private const string Inner = "a.RowError\n\tat a.D.e(D.java:1)";

    public static readonly Rule<TraceLine>[] Lines =
    [
        new(1, TraceLine.Crash, ["panic: ", "fatal error: "], "INFO a\n{0}b", "Information: a\nFatal: {0}b")
            { Log = "Go's panics" },
        new(1, TraceLine.Crash,
            ["Unhandled exception", "Unhandled Exception", "Stack overflow.", "Process terminated."],
            "INFO a\n{0}", "Information: a\nFatal: {0}") { Log = ".NET's crashes" },
        new(1, TraceLine.Crash, ["Exception in thread ", "Fatal error. ", "terminate called "],
            "INFO a\n{0}b", "Information: a\nFatal: {0}b") { Log = "Java's and C++'s crashes" },
        new(1, TraceLine.Crash, ["Segmentation fault", "Fatal Python error", "Aborted (core"],
            "INFO a\n{0}", "Information: a\nFatal: {0}"),
        new(2, TraceLine.Opener, ["Repeated", "Repeat"], "a\n{0} 3 times:", "a") { Within = "{0} {digits} times" },
        new(2, TraceLine.Opener, ["Stack Trace:", "StackTrace:", "Inner Exception", "Exception details:"],
            "a\n{0}", "a"),
        new(1, TraceLine.Opener, ["Caused by: ", "Stack trace:", "[stacktrace]"], "a\n{0}", "a"),
        new(1, TraceLine.Goroutine, ["goroutine "], "a\ngoroutine 1:\nmain.add()\n\t/a.go:1", "a (in main.add)"),
        new(1, TraceLine.Chain, ["During handling of the above", "The above exception was"], Trace + "{0}", InCart),
        new(1, TraceLine.Traceback, ["Traceback (most"], "Traceback (most\nKeyError", "Traceback (most")
            { Log = "Python's tracebacks" },
    ];

    /// <summary>Crashes that a shell reports. A line with a heading is never one.</summary>
    public static readonly Rule<bool>[] CrashReports =
    [
        new(1, true, ["{text} Segmentation fault"], "run: Segmentation fault", "Fatal: run: Segmentation fault"),
    ];

    /// <summary>Lines that belong to a trace only once it has begun.</summary>
    public static readonly Rule<bool>[] Tails =
    [
        new(1, true, ["--- ", "}", "Node.js v", "Next ", "Wrapped by: ", "caused by: "], Trace + "{0}", InCart),
        new(1, true, ["created by ", "[signal ", "exit status ", "Aborted"], Trace + "{0}", InCart),
        new(2, true, ["--------", "... ", "]", "\"}"], Trace + "{0}", "Error: " + InCart),
    ];

    public static readonly Rule<Link>[] Links =
    [
        new(1, Link.Cause, ["Caused by: ", "caused by: ", "[cause]: "],
            "ERROR a b\n" + Trace + "{0}" + Inner, "Error: a b (a.RowError in a.D.e)"),
        new(1, Link.Previous, ["[previous exception] "],
            "ERROR a b\n" + Trace + "{0}[object] (" + Inner, "Error: a b (a.RowError in a.D.e)"),
        new(1, Link.Wrapper, ["Next ", "Wrapped by: "],
            "ERROR a b\nRowError: b in /vendor/a.php:1\n#0 /vendor/b.php(2): read()\n"
                + "{0}CartError: c in /c.php:3\n#0 /d.php(4): add()",
            "Error: a b (RowError in add)"),
        new(1, Link.Aside, ["Suppressed: "], "ERROR a b\na.CartError\n\tat java.B.c(B:1)\n\t{0}" + Inner,
            "Error: a b (a.CartError in java.B.c)"),
    ];

    public static readonly Rule<Language>[] Frames =
    [
        new(2, Language.At, ["at {Place:word}, {File:text}: line {digits}{end}"],
            "ERROR a b\nat Get-Price, /a.ps1: line 3", "Error: a b (in Get-Price)")
            { Log = "PowerShell's ScriptStackTrace" },
        new(2, Language.At, ["{from |}{File:word}:{digits}:in {`|'}{Place:text}'{end}"],
            "ERROR a b\n/gems/a.rb:1:in `sum'\nb.rb:2:in `block in total'", "Error: a b (in total)")
            { Log = "Ruby's backtraces" },
    ];

    /// <summary>The line above a frame of Go, where nothing has announced the trace.</summary>
    public static readonly Rule<bool>[] GoCalls =
    [
        new(2, true, ["main.", "runtime.", "net/http.", "github.com/", "go.uber.org/"],
            "ERROR a b\n{0}x.add\n\t/a.go:1", "Error: a b (in {0}x.add)") { Within = "{0}{word}{end}", Log = "zap" },
    ];

    /// <summary>The first word of a frame. Windows translates that of .NET.</summary>
    public static readonly Rule<bool>[] FrameWords =
    [
        new(1, true, Words("at bei à en em in bij vid ved w v a при в 在 於 場所 위치: konum: kohteessa σε"),
            "ERROR a b\n   {0} Shop.Cart.Add()", "Error: a b (in Shop.Cart.Add)")
            { Log = ".NET's, Java's and Node's traces" },
    ];

    /// <summary>A name that ends so is surely that of an exception.</summary>
    public static readonly Rule<bool>[] ExceptionEndings =
    [
        new(1, true, Words("Exception Error Throwable Fault Interrupt Exit"), "ERROR a b\na.Cart{0}",
            "Error: a b (a.Cart{0})"),
    ];
}
