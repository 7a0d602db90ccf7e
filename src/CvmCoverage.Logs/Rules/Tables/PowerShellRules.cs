using static CvmCoverage.Rules.Rule;

namespace CvmCoverage.Rules;

/// <summary>PowerShell's error records, in each value of $ErrorView, and its transcripts.</summary>
internal static class PowerShellRules
{
    private const string Stars = "**********************";
    private const string Position = "Get-Item : Gone\nAt line:1 char:1\n";
    private const string Gone = "Error: Get-Item : Gone";
    private const string Concise = "Get-Item: /a.ps1:8\nLine |\n";
    private const string Detailed = "Exception             :\n";

    private static readonly Mark AtPosition = new(Level.Error, Passage.NormalView) { Continues = true };
    private static readonly Mark InNormalView = new(Next: Passage.NormalView) { In = Passage.NormalView };
    private static readonly Mark InConciseView = new(Next: Passage.ConciseView) { In = Passage.ConciseView };
    private static readonly Mark InDetailedView = new(Next: Passage.DetailedView) { In = Passage.DetailedView };
    private static readonly Mark OfConciseView = new(Level.Error, Passage.ConciseView) { IsBare = true };

    public static readonly Rule<Mark>[] Starts =
    [
        // NormalView, the only one of Windows PowerShell, says that it is an error after its message.
        new(2, AtPosition, Words(@"line: C:\ D:\ E:\ \\ /"), "Gone\nAt {0}a", "Error: Gone")
            { Within = "At {0}", Log = "PowerShell's NormalView" },
        new(2, AtPosition, Words("Zeichen: Carácter:~ car: caractere: znak: знак: 字符:~ 文字:"),
            "Gone\nIn a {0}1", "Error: Gone") { Within = "{text} {0}{digits}{end}" },
        new(2, AtPosition, ["Au caractère "], "Gone\n{0}Ligne:1 : 1", "Error: Gone"),
        new(2, AtPosition, ["+ CategoryInfo "], "Gone\n    {0} : a", "Error: Gone"),

        new(2, OfConciseView, Words("ps1 psm1"), "Get-Item: /a.{0}:8\n   | Gone", "Error: Get-Item: Gone")
            { Within = "«{word}:» {text}.{0}:{digits}{:|}", Log = "PowerShell's ConciseView" },
        new(2, new(Level.Error, Passage.ConciseView) { Continues = true }, ["Line |{end}"],
            "Oops:\nLine |\n   | Gone", "Error: Oops: Gone"),
        new(2, Mark.Neutral, ["Set-Cookie: "], "{0}a", "{0}a"),
        new(2, Mark.BareError,
            Words("Add Clear Compress Connect Convert ConvertFrom ConvertTo Copy Disable Enable Enter Expand Export "
                + "Find ForEach Format Get Import Install Invoke Join Move New Out Publish Read Receive Register "
                + "Remove Rename "
                + "Resolve Restart Save Select Send Set Split Start Stop Test Uninstall Unregister Update Wait Where "
                + "Write"),
            "{0}-Item: Gone", "Error: {0}-Item: Gone") { Within = "«{0}-{name}: {more}" },
        new(2, new(Level.Error, Passage.ConciseView) { IsBare = true },
            Words("InvalidOperation InvalidArgument InvalidData InvalidResult InvalidType ObjectNotFound "
                + "OperationStopped NotSpecified PermissionDenied ResourceUnavailable ResourceExists ParserError "
                + "WriteError ReadError OpenError MetadataError SecurityError"),
            "ERROR Lost\n{0}: Gone", "Error: Lost\nError: {0}: Gone") { Within = "«{0}: " },
        new(2, Mark.BareError, Words("Exception RuntimeException MethodException MethodInvocationException"),
            "WARN Low\n{0}: Gone\nINFO Open", "Warning: Low\nError: {0}: Gone\nInformation: Open")
            { Within = "«{0}: {more}" },
        new(2, Mark.BareError, ["«{word}: The term '{text}' is not recognized"],
            "a: The term 'a b' is not recognized", "Error: a: The term 'a b' is not recognized"),

        new(2, Mark.BareError, ["«{word}: ({text}) [{text}]», {Exception:name}{end}"],
            "Gone: (a:String) [Get-Item], ItemException", "Error: Gone: (a:String) [Get-Item] (ItemException)")
            { Log = "PowerShell's CategoryView" },
        new(2, new(Level.Error, Passage.DetailedView) { IsBare = true }, ["«»Exception{blanks}:{end}"],
            Detailed + "    Message : Gone", "Error: Gone") { Log = "PowerShell's DetailedView" },

        new(2, Mark.Error, ["{few}«TerminatingError("], "PS>TerminatingError(): Gone",
            "Error: TerminatingError(): Gone")
            { Log = "PowerShell's transcripts" },
        new(2, new(Next: Passage.BannerTitle) { IsBare = true }, [$"«»{Stars}{{end}}"],
            $"{Stars}\nTranscript start\nUser: a\n{Stars}", "Transcript start"),
        new(2, Mark.Error, ["[-] «"], "  [-] adds up", "Error: adds up") { Log = "Pester" },
    ];

    /// <summary>Tried after all the failures of other tools, some of which start in the same way.</summary>
    public static readonly Rule<Mark>[] Doubtful =
    [
        new(2, new(Next: Passage.MaybeErrorRecord) { IsBare = true }, ["«{word} : {more}"],
            "Get-Item : It cannot be found, because it is not there, as it was moved to another\nshelf\nAt line:1",
            "Error: Get-Item : It cannot be found, because it is not there, as it was moved to another shelf"),
    ];

    public static readonly Rule<Mark>[] Parts =
[
    new(2, new() { In = Passage.NormalView }, ["{    |}+ FullyQualifiedErrorId"],
            Position + "    + FullyQualifiedErrorId : a\nb", Gone + "\nb"),
        new(2, InNormalView, ["{    |}+ CategoryInfo{text}], {Exception:name}{end}"],
            Position + "    + CategoryInfo : a: (b) [Get-Item], ItemException", Gone + " (ItemException)"),
        new(2, InNormalView, ["+ "], Position + "+ a.c:1: error: b", Gone),
        new(2, InNormalView with { Yields = true }, ["{more}"], Position + "the rest of a long line", Gone),

        new(2, InConciseView, ["{blanks}|{blanks}~"], Concise + "     |  ~~~\n     | Gone", "Error: Get-Item: Gone"),
        new(2, InConciseView, ["{blanks}{digits} |", "{digits} |"],
            Concise + "   8 | a.c:1: error: b\n1000 | c\n     | Gone", "Error: Get-Item: Gone"),
        new(2, InConciseView, ["{blanks}|«"], Concise + "     | It is\n     | gone", "Error: Get-Item: It is gone"),

        new(2, InDetailedView, ["    Message{blanks}: «"], Detailed + "    Message : Gone", "Error: Gone"),
        new(2, InDetailedView, ["    Type{blanks}: {Exception:name}"],
            Detailed + "    Type : a.ItemException\n    Message : Gone", "Error: Gone (a.ItemException)"),
        new(2, InDetailedView,
            Words("TargetObject CategoryInfo FullyQualifiedErrorId ErrorDetails InvocationInfo ScriptStackTrace "
                + "PipelineIterationInfo"),
            Detailed + "    Message : Gone\n{0} : a", "Error: Gone") { Within = "{0}{ |:}" },

        new(2, new(Next: Passage.Banner) { In = Passage.BannerTitle }, ["{word} {word} {word}: {time:Ymd!}{end}"],
            $"{Stars}\nCommand start time: 20260302080405\n{Stars}", $"@2026-03-02 08:04:05 {Stars}"),
        new(2, new(Next: Passage.Banner) { In = Passage.BannerTitle, Yields = true }, ["«{text}{ranscri|ranskri}"],
            $"{Stars}\nTranscript end\n{Stars}", "Transcript end"),
        new(2, new() { In = Passage.Banner }, [Stars], $"{Stars}\nTranscript end\n{Stars}\na: b",
            "Transcript end\na: b"),
        new(2, new(Next: Passage.Banner) { In = Passage.Banner }, ["{text}: {time:Ymd!}{end}"],
            $"{Stars}\nTranscript end\nEnd time: 20260302080405", "@2026-03-02 08:04:05 Transcript end"),
        new(2, new(Next: Passage.Banner) { In = Passage.Banner, Yields = true }, ["{more}"],
            $"{Stars}\nTranscript start\nMachine: a", "Transcript start"),
    ];
}
