BeforeDiscovery { . "$PSScriptRoot/Support.ps1" }
BeforeAll { . "$PSScriptRoot/Support.ps1" }

Describe 'A slip keeps its result, and warns once with what to type' {
    BeforeAll {
        $null = (New-TestFile a.log 'job 1 ERROR x\njob 2 ended\n'), (New-TestFile b.log 'job 3 ERROR y\njob 4 ended\n'), (New-TestFile a.csv 'Name,Id\nann,1\nbob,2\n')
        Push-Location TestDrive:/
    }
    AfterAll { Pop-Location }

    It '<Command>' -ForEach @(
        @{ Command = { Get-Content *.log -Raw | Measure-StreamCoverage -Template }; Items = 2; Says = '-Raw' }
        @{ Command = { Resolve-Path *.log | Measure-StreamCoverage }; Items = 2; Says = '-Path' }
        @{ Command = { Measure-StreamCoverage -Path a.log, *.log }; Items = 6; Says = 'more than once' }
        @{ Command = { Get-Item a.csv | Measure-StreamCoverage Name }; Items = 1; Says = '-Path' }
        @{ Command = { Get-Item a.csv | Measure-StreamCoverage { "id $($_.Id)" } }; Items = 1; Says = '-Path' }
        @{ Command = { Measure-StreamCoverage -Path *.log -Pattern ERROR -Template }; Items = 2; Says = "-Pattern '.*ERROR.*'" }
    ) {
        $result = Invoke-Captured $Command
        $result.Output.ItemCount, $result.Warnings.Count | Should -Be $Items, 1
        $result.Warnings[0].Contains($Says) | Should -BeTrue -Because $result.Warnings[0]
    }
}

Describe 'A format that is not read as records' {
    It 'is named, with a command that works: <Kind>' -ForEach @(
        @{ Kind = 'XML'; Text = '<?xml version="1.0"?>\n<Jobs>\n<Job><State>up</State></Job>\n<Job><State>down</State></Job>\n</Jobs>\n' }
        @{ Kind = 'XML'; Text = '<Jobs><Job><State>up</State></Job><Job><State>down</State></Job></Jobs>' }
        @{ Kind = 'wevtutil'; Text = 'Event[0]:\n  Log Name: System\n  State: up\n\nEvent[1]:\n  Log Name: System\n  State: down\n' }
        @{ Kind = 'Format-Table'; Text = '\nName  State Id\n----  ----- --\nweb a up     1\ndb    down  22\n' }
        @{ Kind = 'CMTrace'; Text = '<![LOG[a]LOG]!><time="1" state="up">\n<![LOG[b]LOG]!><time="2" state="down">\n' }
        @{ Kind = 'prefix'; Text = 'web-1  | {"state":"up"}\ndb-1   | {"state":"down"}\n' }
    ) {
        $path = New-TestFile found.txt $Text
        $message = (Invoke-Captured { Measure-StreamCoverage State -Path $path }).Errors[0]
        $message | Should -BeLike "*$Kind*"
        $command = $message -replace '.*use (-Pattern ''.*'')\..*', 'Measure-StreamCoverage -Path <file> $1' -replace '.*Use: ' -replace '<file>', '$path'
        (& ([scriptblock]::Create($command)) | Get-CoverageClass).Name | Sort-Object | Should -Be down, up
    }
}

Describe 'On piped objects' {
    It 'a dotted name reaches a nested value, unless something has that very name' {
        '{"a":{"b":"nested"}}', '{"a":{"b":"nested"},"a.b":"literal"}' | ConvertFrom-Json | Measure-StreamCoverage a.b | Format-Sample | Should -Be 'literal=1; nested=1'
    }

    It 'a calculated property is its expression' {
        @{ A = 1; B = 'x' } | Measure-StreamCoverage @{ Name = 'Twice'; Expression = { 2 * $_.A } }, @{ e = 'B' } | Format-Sample | Should -BeExactly '2, x=1'
    }

    It 'an error that does not end a script block costs no item' {
        $result = Invoke-Captured { 1, 2 | Measure-StreamCoverage { Get-Item TestDrive:/none 2>$null; "$_ $ErrorActionPreference" } }
        $result.Output | Format-Sample | Should -BeExactly '1 Continue=1; 2 Continue=1'
        $result.Errors | Should -BeNullOrEmpty
    }

    It 'a double has the text that .NET 8 gives it' {
        (58 / 7), 0.1, 5e-324 | ForEach-Object { ($_ | Measure-StreamCoverage | Get-CoverageClass).Name } | Should -Be '8.285714285714286', '0.1', '4.94065645841247E-324'
    }
}

Describe '-Verbose' {
    It 'says which encoding, format and delimiter were found' {
        $path = New-TestFile a.txt 'Id;Name\n1;a\n' ([Text.Encoding]::Unicode)
        (Measure-StreamCoverage Id -Path $path -Verbose 4>&1)[0].Message | Should -BeLike "*a.txt*utf-16*CSV*;*"
    }
}

Describe 'The shared faults' -Skip:$NoData {
    It '<File> has <Items> items in <Classes> classes' -ForEach @(@'
nul-head.log,,6,3
nul-head-20mb.log.gz,,6,3
nul-ends-each-line.log,,6,3
nul-after-crash.log,,14,3
utf16-then-utf8.log,,6,3
utf8-then-utf16.log,,15,3
bom-again.log,,6,3
header-again.csv,State,6,2
tsv-lone-quotes.tsv,when,5,5
tsv-leading-quote.tsv,level,5,3
extra-commas.csv,level,5,3
backslash-quote.csv,level,4,3
dhcp-short-rows.csv,What,5,4
dhcp-long-legend.log,What,3,2
cloudfront.log,x-result,4,3
exchange-header-first.log,Step,4,3
zeek.log,host,4,3
array.json,s,5,2
pretty-appended.json,s,5,2
glued.jsonl,s,10,2
nan.jsonl,job,5,3
nested.jsonl,req.verb,5,2
logfmt.log,level,5,3
docker-escapes.jsonl,,6,5
journal-bytes.jsonl,MESSAGE,6,4
month-fr.log,,5,1
'@ -split '\r?\n' | ForEach-Object { $file, $name, $items, $classes = $_ -split ','; @{ File = $file; Name = $name; Items = $items; Classes = $classes } }) {
    $selector = @{ Template = $Name -in '', 'MESSAGE' }
    if ($Name) { $selector.Property = $Name }
    $result = Invoke-Captured { Measure-StreamCoverage -Path "$DataFolder/faults/$File" @selector }
    $result.Output.ItemCount, $result.Output.DistinctCount, $result.Errors.Count | Should -Be $Items, $Classes, 0
}
}
