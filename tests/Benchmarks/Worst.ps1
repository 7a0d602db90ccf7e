. "$PSScriptRoot/Support.ps1"

"`nWorst inputs: 4 MB of each against 400 KB. Linear time gives about 10, and quadratic 100."
$cases = @(
    , ('combining marks', @{}, 'a', "`u{301}`u{323}")
    , ('combining marks, -Pattern', @{ Pattern = '.+' }, 'a', "`u{301}`u{323}")
    , ('apostrophes, -Word', @{ Word = $true }, '', "a'")
    , ('open brackets, -Template', @{ Template = $true }, 'INFO ', '[')
    , ('half stack frames, -Template', @{ Template = $true }, '', '  at a.')
    , ('half requests, -Template', @{ Template = $true }, '', '] "GET ')
    , ('a bracket that never closes, -Entry', @{ Entry = $true }, "INFO [`n", "a`n")
    , ('lines with no heading, -Entry', @{ Entry = $true }, "INFO a`n", "b c`n")
    , ('an endless error record, -Entry', @{ Entry = $true }, "Oops:`nLine |`n", "     | a`n")
    , ('byte-order marks', @{}, '', "`u{FEFF}a`n")
    , ('CSV with open quotes', @{ Property = 'a' }, "a,b`n", "1,`"x`n")
    , ('W3C with changing fields', @{ Property = 'a' }, '', "#Fields: a b`n1 2`n#Fields: b a`n1 2`n")
    , ('JSON with open arrays', @{ Property = 'a' }, "{`"a`":1}`n", "{`"a`":[`n")
    , ('logfmt with open quotes', @{ Property = 'a' }, "a=1 b=2`n", 'a="x ')
)
$folder = New-TemporaryFolder
try {
    foreach ($case in $cases) {
        $title, $selector, $start, $piece = $case
        $pieces = [int](400KB / [Text.Encoding]::UTF8.GetByteCount($piece))
        [IO.File]::WriteAllText("$folder/small", $start + $piece * $pieces)
        [IO.File]::WriteAllText("$folder/large", $start + $piece * $pieces * 10)
        $time = Measure-Case ([ordered]@{
                Small = { Measure-StreamCoverage -Path "$folder/small" @selector -ErrorAction Ignore }
                Large = { Measure-StreamCoverage -Path "$folder/large" @selector -ErrorAction Ignore }
            }) -Rounds 3
        Write-Ratio $title $time.Large $time.Small -AtMost 20
    }
}
finally { Remove-Item -LiteralPath $folder -Recurse }
