BeforeDiscovery { . "$PSScriptRoot/Support.ps1" }
BeforeAll { . "$PSScriptRoot/Support.ps1" }

Describe 'A clean file by path gives exactly what its pipeline gives' -Tag Slow {
    BeforeAll {
        $WarningPreference = 'SilentlyContinue'
        $pieces = 'error', 'Disk', ' ', '42', ',', '"', ';', 'user=ann', (Expand-Escape '\u00E9'), (Expand-Escape '\uD83D\uDE00'), ('long ' * 20)
        function Get-RandomText([Random] $Random, [string[]] $From) { -join @(for ($n = $Random.Next(5); $n; $n--) { $From[$Random.Next($From.Count)] }) }
        function Get-Option([int] $Seed) {
            @{ Seed = $Seed; BufferSize = 100; AsEstimator = $true; Mode = ('Standard', 'Fast', 'Precise')[$Seed % 3] } +
                (@{}, @{ Word = $true }, @{ Template = $true }, @{ Pattern = '(\w+)\W(\w+)' })[$Seed % 4]
        }
    }

    # Each file is several read buffers long, and the seed moves the places where they end.
    It 'for Get-Content, seed <_>' -ForEach (1..12) {
        $random, $options = [Random]::new($_), (Get-Option $_)
        $text = -join @(foreach ($line in 1..8000) { Get-RandomText $random $pieces; ("`n", "`r`n", "`r")[$random.Next(3)] })
        [IO.File]::WriteAllText("$TestDrive/lines.log", $text + ('last' * ($_ % 2)), [Text.Encoding]::GetEncoding($(if ($_ % 5) { 'utf-8' } else { 'utf-16' })))
        Format-Everything (Measure-StreamCoverage -Path TestDrive:/lines.log @options) |
            Should -BeExactly (Format-Everything (Get-Content TestDrive:/lines.log | Measure-StreamCoverage @options))
    }

    It 'for Import-Csv, seed <_>' -ForEach (1..12) {
        $random, $options, $delimiter = [Random]::new($_), (Get-Option $_), ",;`t|"[$_ % 4]
        $property = if ($_ % 5) { 'b', 'A' } else { 'B', { $_.A.Length } }
        $rows = foreach ($row in 1..3000) { [pscustomobject]@{ A = Get-RandomText $random $pieces; B = Get-RandomText $random ($pieces + "`n" + "`r`n"); C = $row } }
        $rows | Export-Csv TestDrive:/rows.csv -Delimiter $delimiter -Encoding UTF8
        Format-Everything (Measure-StreamCoverage $property -Path TestDrive:/rows.csv @options) |
            Should -BeExactly (Format-Everything (Import-Csv TestDrive:/rows.csv -Delimiter $delimiter | Measure-StreamCoverage $property @options))
    }
}

Describe 'Records' {
    It 'that are malformed are skipped, counted, and reported once with file and line' {
        $result = Invoke-Captured { Measure-StreamCoverage A -Path (New-TestFile bad.jsonl '{"A":1}\n{"A":2}\n{"A"\n{"A":4}\nnull\n{"A":9}\n') }
        $result.Output[0].ItemCount, $result.Output[0].SkippedCount | Should -Be 4, 2
        $result.ErrorIds | Should -Be MalformedRecord
        $result.Errors | Should -BeLike '*bad.jsonl*2 malformed records*line 3*'
    }

    It 'of the wrong width are counted as Import-Csv counts them, with one warning' {
        $path = New-TestFile ragged.csv 'A,B\n1,2\n3\n4,5\n6,7,8\n9,0\n'
        $result = Invoke-Captured { Measure-StreamCoverage A, B -Path $path -Seed 1 -AsEstimator }
        Format-Everything $result.Output[0] | Should -BeExactly (Format-Everything (Import-Csv $path | Measure-StreamCoverage A, B -Seed 1 -AsEstimator))
        $result.Errors.Count, $result.Warnings.Count | Should -Be 0, 1
        $result.Warnings | Should -BeLike '*ragged.csv*2 rows of the wrong width*line 3*'
    }

    It 'with an unknown column are an error that lists the real ones: <_>' -ForEach 'Id,Level\n1,x\n', '#Fields: Id Level\n1 x\n' {
        $result = Invoke-Captured { Measure-StreamCoverage Id, Levle -Path (New-TestFile columns.log $_) }
        $result.ErrorIds, $result.Output.Count | Should -Be PropertyNotFound, 0
        $result.Errors | Should -BeLike "*'Levle'*Id, Level."
    }

    It 'are objects to a script block: <_>' -ForEach 'Id,Level\n1,x\n2,-\n', '#Fields: Id Level\n1 x\n2 -\n' {
        Measure-StreamCoverage { 10 * $_.id } -Path (New-TestFile script.log $_) -AsEstimator | Format-Sample | Should -BeExactly '10=1; 20=1'
    }

    It 'of a plain log are strings to a script block' {
        Measure-StreamCoverage { $_.Substring(0, 2) } -Path (New-TestFile plain.log '09:14 a, b\n09:15 c, d\n') -AsEstimator | Format-Sample | Should -BeExactly '09=2'
    }

    It 'come from a piped file when -Property names what the file itself lacks' {
        Get-Item (New-TestFile piped.csv 'Name,Level\na,x\n') | Measure-StreamCoverage Name, Level -AsEstimator | Format-Sample | Should -BeExactly 'a, x=1'
    }

    It 'pass on as objects with -PassThru' {
        (Add-CoverageItem (New-CoverageEstimator) A -Path (New-TestFile pass.csv 'A;B;;psobject\n1;2;3;4\n') -PassThru).B | Should -Be 2
    }

    It 'need -Property, and -Format without it gets a warning' {
        (Invoke-Captured { Measure-StreamCoverage -Path (New-TestFile whole.csv 'A,B\n1,2') -Format Csv }).Warnings | Should -BeLike '*whole lines*-Property*'
    }
}

Describe 'JSON Lines' {
    BeforeAll { $path = New-TestFile app.jsonl '{"n":1.0,"req":{"tags":["a",2],"ok":true}}\n{"n":"1","req":{"tags":[],"ok":null}}\n{"n":1}\n' }

    It 'gives what ConvertFrom-Json gives, by dotted names and script blocks' {
        $expected = Get-Content $path | ConvertFrom-Json | Measure-StreamCoverage n, { $_.req.tags }, { $_.req.ok } -Seed 1 -AsEstimator
        Format-Everything (Measure-StreamCoverage n, req.tags, req.ok -Path $path -Seed 1 -AsEstimator) | Should -BeExactly (Format-Everything $expected)
        Format-Everything (Measure-StreamCoverage n, { $_.req.tags }, REQ.ok -Path $path -Seed 1 -AsEstimator) | Should -BeExactly (Format-Everything $expected)
    }

    It 'lists the dotted names for one that is unknown, or that holds an object' {
        (Invoke-Captured { Measure-StreamCoverage ok -Path $path }).Errors | Should -BeLike '*n, req.tags, req.ok.'
        { Measure-StreamCoverage req -Path $path } | Should -Throw -ErrorId 'ValueHasNoText,*' -ExpectedMessage '*req.tags, req.ok.'
    }
}

Describe 'Real files' -Skip:$NoData {
    It '<File> <Property> has <Items> items in <Classes> classes' -ForEach @(
        @{ File = 'iis-fields-change.log'; Property = 'cs-uri-stem'; Items = 17; Classes = 6 }
        @{ File = 'event-viewer.csv'; Property = 'Event ID'; Items = 5; Classes = 3 }
        @{ File = 'event-viewer.csv'; Property = 'Source', 'Event ID'; Items = 5; Classes = 4 }
        @{ File = 'event-viewer.csv'; Property = 'Message'; Items = 5; Classes = 4 }
        @{ File = 'export-csv-type-line.csv'; Property = 'EventID'; Items = 3; Classes = 2 }
    ) {
        $e = Measure-StreamCoverage $Property -Path "$DataFolder/files/$File" -WarningAction Ignore
        $e.ItemCount, $e.SampleClassCount, $e.SkippedCount | Should -Be $Items, $Classes, 0
    }

    It 'quoted W3C fields and UTF-16 give their right answers' {
        Measure-StreamCoverage sc-status -Path "$DataFolder/files/iis-quoted-fields.log" -AsEstimator | Format-Sample | Should -BeExactly '200=1; 301=1; 404=1'
        (Measure-StreamCoverage -Path "$DataFolder/files/windows-update-utf16.log" -WarningAction Ignore).ItemCount | Should -Be 163
        $e = Measure-StreamCoverage -Path "$DataFolder/files/utf16-no-bom.log"
        $e.ItemCount, $e.SampleClassCount | Should -Be 3, 2
    }

    It 'the novel in ISO-8859-1 is the same as in UTF-8' {
        $latin = "$DataFolder/text/don-quijote-latin1.txt"
        [IO.File]::WriteAllText("$TestDrive/utf8.txt", [IO.File]::ReadAllText($latin, [Text.Encoding]::GetEncoding('latin1')))
        Format-Everything (Measure-StreamCoverage -Path $latin -Word -Seed 1 -AsEstimator -WarningAction Ignore) |
            Should -BeExactly (Format-Everything (Measure-StreamCoverage -Path TestDrive:/utf8.txt -Word -Seed 1 -AsEstimator))
    }
}
