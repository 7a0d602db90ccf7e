using static CvmCoverage.Rules.Rule;

namespace CvmCoverage.Rules;

/// <summary>
/// How tools that have no levels say that something failed. A shape is tried on a line without its indent, or on what
/// follows a heading that has no level. The first that matches is taken.
/// </summary>
internal static class FailureRules
{
    private const string Lost = "Error: Lost";
    private const string Low = "Warning: Low";
    private const string Itself = "Error: {0}";
    private const string ItselfAndMore = "Error: {0}a";

    /// <summary>Compilers, build tools, test runners and CI servers.</summary>
    public static readonly Rule<Mark>[] Builds =
    [
        new(2, Mark.Error, Words("error Error Fehler erreur errore erro ошибка 错误 エラー"),
            "  1>a.cs(1,2): {0} CS0103: Lost", "Error: CS0103: Lost")
            { Within = "{text} {0} «{Kept:code}{:| :}", Log = "MSBuild, and the C#, C++ and TypeScript compilers" },
        new(2, Mark.Warning, Words("warning Warning Warnung avertissement avviso aviso предупреждение 警告"),
            "a.cs(1,2): {0} CS0168: Low", "Warning: CS0168: Low") { Within = "{text} {0} «{Kept:code}{:| :}" },
        new(2, Mark.Error, ["error «{Kept:code}:", "{text}: error : «"], "error TS1: Lost\na : error : Lost",
            "Error: TS1: Lost\n" + Lost),
        new(2, Mark.Warning, ["{text}: warning : «"], "a.csproj : warning : Low", Low),
        new(2, Mark.Error, Words("error fatal~error Error"), "a b.c:1:2: {0}: Lost", Lost)
            { Within = "{text}{digits}{)|}: {0}: «", Log = "GCC, Clang and javac" },
        new(2, Mark.Warning, Words("warning Warning"), "a.c:1:2: {0}: Low", Low)
            { Within = "{text}{digits}{)|}: {0}: «" },
        new(2, Mark.BareError, Words("error fatal~error"), "ld: {0}: Lost", Lost) { Within = "{word}: {0}: «" },
        new(2, Mark.Error, ["{text}: «undefined reference to "], "a.o: undefined reference to b",
            "Error: undefined reference to b"),
        new(2, Mark.Error, ["error[«{Kept:code}]: "], "error[E0308]: Lost", "Error: E0308]: Lost") { Log = "Rust" },
        new(2, Mark.BareError, ["e: «"], "e: Lost", Lost) { Log = "Kotlin" },
        new(2, Mark.Error, ["{word}: *** «"], "make[1]: *** Lost", Lost) { Log = "make, Ninja and CMake" },
        new(2, Mark.Error, Words("ninja:~build~stopped CMake~Error"), "{0}", Itself) { Within = "«{0}" },
        new(2, Mark.Error, Words("Build~FAILED BUILD~FAILED FAILURE:~Build Failed~to~compile Test~Run~Failed Failed! "
                + "**~BUILD~FAILED Type~error:"),
            "{0}", Itself) { Within = "«{0}", Log = "Gradle, Ant and dotnet test" },
        new(2, Mark.Error, ["> Task «{word} FAILED"], "> Task :a FAILED", "Error: :a FAILED"),
        new(2, Mark.Error, ["«Failed {word}» [{text}s]{end}"], "  Failed Cart.Adds [< 1 ms]",
            "Error: Failed Cart.Adds"),
        new(2, Mark.Error, Words("FAILED~ FAILED:~ ---~FAIL:~ FAIL~ not~ok~"), "  {0}a", ItselfAndMore)
            { Within = "«{0}", Log = "pytest, Jest, go test and TAP" },
        new(2, Mark.Error, ["«{digits} failing{end}"], "  2 failing", "Error: <*> failing") { Log = "Mocha" },
        new(2, Mark.Error, ["«The command \"{text}\" {failed and |}exited with {1|2|3|4|5|6|7|8|9}"],
            "The command \"a\" exited with 1", "Error: The command <*> exited with <*>") { Log = "Travis CI" },
        new(2, Mark.Error, Words("ERROR:~ FATAL:~ │~Error:~"), "INFO Open\n  {0}Lost",
            "Information: Open\n" + Lost)
            { Within = "{0}«", Log = "Terraform" },

        new(2, Mark.Error, Words("##[error] ::error::"), "{0}Lost", Lost)
            { Within = "{0}«", Log = "GitHub Actions and Azure Pipelines" },
        new(2, Mark.Warning, Words("##[warning] ::warning::"), "{0}Low", Low) { Within = "{0}«" },
        new(2, Mark.Error, ["«Build step {text} marked build as failure"], "Build step a marked build as failure",
            "Error: Build step a marked build as failure") { Log = "Jenkins" },
        new(2, Mark.Error, ["Finished: FAILURE"], "{0}", Itself) { Within = "«{0}" },
        new(2, Mark.Warning, Words("UNSTABLE ABORTED"), "Finished: {0}", "Warning: Finished: {0}")
            { Within = "«Finished: {0}" },

        new(2, Mark.Error, Words("npm~ERR! npm~error"), "{0} Lost", Lost)
            { Within = "{0}{ |}«", Log = "npm, pnpm and Yarn" },
        new(2, Mark.Warning, Words("npm~WARN npm~warn"), "{0} Low", Low) { Within = "{0} «" },
        new(2, new() { IsBare = true }, ["{digits} {level:error|warn|info|verbose|silly} «"], "12 error Lost", Lost),
        new(2, Mark.Error, Words("ERR_PNPM_ ELIFECYCLE error~Command~failed"), " {0}", Itself) { Within = "«{0}" },

        new(2, Mark.Error, Words("fatal failed"), """{0}: [web] => {"msg": "Lost"}""", Lost)
            { Within = "{few}{0}: [{text} => {text}\"msg\": \"«{text}»\"", Log = "Ansible" },
        new(2, Mark.Error, Words("FAILED! UNREACHABLE!"), "p=1 u=a n=b | fatal: [web]: {0} => {}", Itself)
            { Within = "{few}fatal: [{text}]: «{0}»" },
        new(2, Mark.Error, ["{few}«failed: [{text}] (item=»"], "failed: [web] (item=a) => {}",
            "Error: failed: [web] (item="),
    ];

    /// <summary>Systems, servers and runtimes.</summary>
    public static readonly Rule<Mark>[] Services =
    [
        new(2, Mark.Error, Words("Return~value~3. Rückgabewert~3. retournée~3. devuelto~3. retorno~3. restituito~3."),
            "Action ended 8:00:03: Till. {0}", "Error: Till.")
            { Within = "{few} {time}{ |}: «{word}» {text}{0}", Log = "Windows Installer" },
        new(2, Mark.Neutral, Words("Return~value Rückgabewert retournée devuelto retorno restituito"),
            "Action ended 8:00:03: Till. {0} 1.", "Till. {0} <*>")
            { Within = "{few} {time}{ |}: «{word} {text}{0} " },
        new(2, Mark.Warning, ["«CustomAction {word}» returned {text} translated to success"],
            "CustomAction Till returned actual error code 1 but translated to success",
            "Warning: CustomAction Till"),
        new(2, Mark.Error, ["«CustomAction {word} returned actual error code {digits}»"],
            "CustomAction Till returned actual error code 1603 (a)",
            "Error: CustomAction Till returned actual error code 1603"),
        new(2, Mark.Error, ["Error «{Kept:digits}. ", "{text} -- Error «{Kept:digits}."],
            "Error 1920. Lost\nProduct: a -- Error 1920. Lost", "Error: 1920. Lost\nError: 1920. Lost"),
        new(2, Mark.Error, Words("Installation Installation~operation Configuration Removal"),
            "Product: a -- {0} failed.", "Error: Product: a -- {0} failed.")
            { Within = "«Product: {text} -- {0} failed" },
        new(2, Mark.Error, ["{few}*FAILED* «{Kept:bracket:[}", "{few}*FAILED* «"],
            "08:04:05 Misc *FAILED* [80072EE2] Lost\n08:04:05 Misc *FAILED* Lost", "Error: [80072EE2] Lost\n" + Lost)
            { Log = "Windows Update" },
        new(2, new(Level.Error, Passage.SetupSection), ["!!!  «", "<<<  [«Exit status: FAILURE"],
            "!!!  Lost\n<<<  [Exit status: FAILURE", Lost + "\nError: Exit status: FAILURE"),
        new(2, new(Level.Warning, Passage.SetupSection), ["!    «"], "!    Low", Low),

        // Up to severity 10 a message is for information. From 20 on the session ends.
        new(2, new(Level.Error, Passage.Reason), Words("11 12 13 14 15 16 17 18 19"),
            "08:04:05 spid7 Error: 9002, Severity: {0}, State: 2.", "Error: 9002")
            { Within = "{few}Error: «{Kept:digits}», Severity: {0},", Log = "SQL Server's ERRORLOG" },
        new(2, new(Level.Fatal, Passage.Reason), Words("20 21 22 23 24 25"),
            "08:04:05 spid7 Error: 824, Severity: {0}, State: 2.", "Fatal: 824")
            { Within = "{few}Error: «{Kept:digits}», Severity: {0}," },
        new(2, new(Level.Error, Passage.Reason), ["Msg «{Kept:digits}», Level 1{1|2|3|4|5|6|7|8|9},"],
            "Msg 208, Level 16, State 1\nLost", "Error: 208 Lost") { Log = "sqlcmd" },
        new(2, Mark.Error, ["«ORA-{before:00000:}"], "ORA-00942: Lost", "Error: ORA-00942: Lost") { Log = "Oracle" },

        new(2, new(Level.Fatal, Passage.Reason), ["«Process terminated.{end}"], "Process terminated.\nLost",
            "Fatal: Process terminated. Lost"),
        new(2, new(Level.Fatal), ["«Process is terminated due to "], "Process is terminated due to a",
            "Fatal: Process is terminated due to a"),
        new(2, new(Level.Fatal, Passage.Reason), ["«thread '{text} panicked at "], "thread 'a b' panicked at c",
            "Fatal: thread 'a b' panicked at c"),
        new(2, Mark.BareError, ["{File:text}:{digits}:in {`|'}{Place:text}': «{text}» ({Exception:word}){end}"],
            "a.rb:12:in `total': Lost (NoMethodError)", Lost + " (NoMethodError in total)") { Log = "Ruby's crashes" },
        new(2, Mark.BareError, Words("command~not~found No~such~file~or~directory Permission~denied"), "run: a: {0}",
            "Error: run: a: {0}")
            { Within = "«{word}: {text}: {0}{end}", Log = "Shells" },
        new(2, Mark.BareError,
            Words("Access~is~denied. The~system~cannot~find~the Error~response~from~daemon: dpkg:~error "
                + "curl:~("),
            "{0}a", ItselfAndMore) { Within = "«{0}", Log = "cmd, Docker, dpkg and curl" },
        new(2, Mark.Error, ["«Completed {digits} {Internal Server|Service Un|Bad Gate}"],
            "Completed 502 Bad Gateway",
            "Error: Completed 502 Bad Gateway") { Log = "Rails" },
        new(2, Mark.BareError, ["«'{text}' is not recognized as an internal"],
            "'a b' is not recognized as an internal", "Error: 'a b' is not recognized as an internal"),
        new(2, Mark.Error, Words("Failed~with~result Main~process~exited,~code=killed"), "a.service: {0}",
            "Error: a.service: {0}")
            { Within = "«{word}.service: {0}", Log = "systemd and the kernel" },
        new(2, Mark.Error, Words("Out~of~memory:~Kill Kernel~panic segfault~at"), "[1.2] {0}", Itself)
            { Within = "{few}«{0}" },
    ];
}
