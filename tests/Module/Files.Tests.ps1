BeforeDiscovery { . "$PSScriptRoot/Support.ps1" }
BeforeAll {
    . "$PSScriptRoot/Support.ps1"

    function New-GzipFile([string] $Name, [string[]] $Members, [int] $Cut = 0) {
        $packed = [IO.MemoryStream]::new()
        foreach ($member in $Members) {
            $writer = [IO.StreamWriter]::new([IO.Compression.GZipStream]::new($packed, [IO.Compression.CompressionMode]::Compress, $true))
            $writer.Write($member)
            $writer.Dispose()
        }
        $packed.SetLength($packed.Length - $Cut)
        [IO.File]::WriteAllBytes((Join-Path $TestDrive $Name), $packed.ToArray())
        Join-Path $TestDrive $Name
    }
}

Describe 'Paths' {
    BeforeAll {
        $null = (New-TestFile a.log 'a\n'), (New-TestFile b.log 'b\nb'), (New-TestFile 'c[1].txt' 'c'), (New-Item TestDrive:/folder.log -ItemType Directory)
        Push-Location TestDrive:/
    }
    AfterAll { Pop-Location }

    It '<Command> reads <Expected>' -ForEach @(
        @{ Command = { Measure-StreamCoverage -Path *.log -AsEstimator }; Expected = 'b=2; a=1' }
        @{ Command = { Measure-StreamCoverage -Path ./a.log, TestDrive:/b.log -AsEstimator }; Expected = 'b=2; a=1' }
        @{ Command = { Measure-StreamCoverage -LiteralPath 'c[1].txt' -AsEstimator }; Expected = 'c=1' }
        @{ Command = { Get-ChildItem -File | Measure-StreamCoverage -AsEstimator }; Expected = 'b=2; a=1; c=1' }
        @{ Command = { Get-ChildItem -File | Measure-StreamCoverage Extension -AsEstimator }; Expected = '.log=2; .txt=1' }
        @{ Command = { $e = New-CoverageEstimator; Add-CoverageItem $e -Path a.log; Get-Item b.log | Add-CoverageItem $e; $e }; Expected = 'b=2; a=1' }
    ) {
        & $Command | Format-Sample | Should -BeExactly $Expected
    }

    It 'that are bad get one error each, and the rest are read' {
        $result = Invoke-Captured { Measure-StreamCoverage -Path none.log, a.log, *.none, folder.log, Env:PATH, NoDrive:/x, 'c[1].txt', 'c[' }
        $result.ErrorIds | Should -Be PathNotFound, PathNotFound, NotAFile, NotAFile, PathNotFound, PathNotFound, PathNotFound
        $result.Errors[5] | Should -BeLike '*-LiteralPath*'
        $result.Output[0].ItemCount | Should -Be 1
    }

    It 'give no estimate if nothing could be read: <_>' -ForEach { Measure-StreamCoverage -LiteralPath none.log }, { Get-Item folder.log | Measure-StreamCoverage } {
        $result = Invoke-Captured $_
        $result.Errors | Should -HaveCount 1
        $result.Output | Should -HaveCount 0
    }

    It 'that are piped are measured by their own properties, and a misspelt one is explained' {
        $e = Get-ChildItem | Measure-StreamCoverage Length -ErrorAction Stop
        $e.ItemCount, $e.SkippedCount | Should -Be 3, 1
        (Invoke-Captured { Get-Item a.log | Measure-StreamCoverage Extention }).Errors | Should -BeLike "*a file object has no property 'Extention'."
    }

    It 'give an empty estimate for an empty file' {
        $empty = New-TestFile empty.dat ''
        (Measure-StreamCoverage -Path $empty).ItemCount, (Measure-StreamCoverage Id -Path $empty).ItemCount | Should -Be 0, 0
    }

    It 'pass on lines with -PassThru, and a piped file passes on the file' {
        Add-CoverageItem (New-CoverageEstimator 2 -Mode Fast) -Path a.log, b.log -PassThru | Should -Be a, b, b
        (Get-Item a.log | Add-CoverageItem (New-CoverageEstimator) -PassThru).Name | Should -Be a.log
    }

    It '<Command> is <Id>' -ForEach @(
        @{ Command = { Measure-StreamCoverage -Path a.log -Encoding klingon }; Id = 'InvalidEncoding' }
        @{ Command = { Measure-StreamCoverage A -Path a.log -Delimiter '"' }; Id = 'InvalidDelimiter' }
        @{ Command = { Measure-StreamCoverage -Path a.log -Word -Template }; Id = 'ConflictingParameters' }
        @{ Command = { 1 | Measure-StreamCoverage -Path a.log }; Id = 'ConflictingParameters' }
    ) {
        $Command | Should -Throw -ErrorId "$Id,*"
    }
}

Describe 'A log in use' {
    It 'is read while its writer holds it, and may be written to and rotated meanwhile' {
        $path = New-TestFile live.log 'a\nb\n'
        $writer = [IO.FileStream]::new($path, 'Append', 'Write', 'Read, Delete')
        try {
            $counts = Measure-StreamCoverage -Path $path -ReportEvery 1 | ForEach-Object {
                if ($_.ItemCount -eq 1) {
                    $writer.WriteByte(99)
                    $writer.Flush()
                    [IO.File]::Move($path, "$path.1")
                }
                $_.ItemCount
            }
        }
        finally { $writer.Dispose() }
        $counts[0, 1] | Should -Be 1, 2
        "$path.1" | Should -Exist
    }

    It 'is released when Select-Object -First stops the read' {
        $path = New-TestFile first.log 'a\nb\nc\n'
        (Measure-StreamCoverage -Path $path -ReportEvery 1 | Select-Object -First 1).ItemCount | Should -Be 1
        { [IO.File]::Open($path, 'Open', 'ReadWrite', 'None').Dispose() } | Should -Not -Throw
    }

    It 'that never ends shows progress, and Ctrl+C stops it' -Skip:$OnWindows {
        $shell = [powershell]::Create().AddScript('Measure-StreamCoverage -Path /dev/urandom -Encoding latin1 -Mode Fast')
        try {
            $run = $shell.BeginInvoke()
            while (-not $run.IsCompleted -and $shell.Streams.Progress.Count -lt 2) { Start-Sleep -Milliseconds 50 }
            $shell.BeginStop($null, $null).AsyncWaitHandle.WaitOne(60000) | Should -BeTrue
            $shell.InvocationStateInfo.State | Should -Be Stopped
            $shell.Streams.Progress.Activity | Should -Contain "Reading 'urandom'"
        }
        finally { $shell.Dispose() }
    }
}

Describe 'Encodings' {
    It '<_> is read without being told' -ForEach 'utf-8', 'utf-16', 'utf-16BE', 'utf-32' {
        $path = New-TestFile marked.log 'caf\u00E9\r\nCAF\u00C9\r' ([Text.Encoding]::GetEncoding($_))
        Measure-StreamCoverage -Path $path -AsEstimator | Format-Sample | Should -BeExactly (Expand-Escape 'caf\u00E9=2')
    }

    It 'Windows-1252 gets one warning that names -Encoding, however many files' {
        $path = New-TestFile ansi.log '\u20AC 5\n\u20AC 5' ([Text.Encoding]::GetEncoding(1252))
        $result = Invoke-Captured { Measure-StreamCoverage -Path $path, (Copy-Item $path "$path.1" -PassThru).FullName -AsEstimator }
        $result.Output | Format-Sample | Should -BeExactly (Expand-Escape '\u20AC 5=4')
        $result.Warnings | Should -HaveCount 1
        $result.Warnings | Should -BeLike '*ansi.log*Windows-1252*-Encoding*'
    }

    It '-Encoding takes <_>' -ForEach 1251, 'windows-1251', ([Text.Encoding]::GetEncoding(1251)) {
        $path = New-TestFile cyrillic.log '\u0434\u0430' ([Text.Encoding]::GetEncoding(1251))
        Measure-StreamCoverage -Path $path -Encoding $_ -AsEstimator | Format-Sample | Should -BeExactly (Expand-Escape '\u0434\u0430=1')
    }

    It '-Encoding <_> reads what Get-Content reads' -Skip:$OnDesktop -ForEach 'ascii', 'ansi', 'bigendianunicode', 'bigendianutf32', 'oem', 'unicode', 'utf7', 'utf8', 'utf8BOM', 'utf8NoBOM', 'utf32' {
        $WarningPreference = 'SilentlyContinue'
        Expand-Escape 'caf\u00E9' | Set-Content TestDrive:/named.log -Encoding $_
        Measure-StreamCoverage -Path TestDrive:/named.log -Encoding $_ -AsEstimator | Format-Sample | Should -BeExactly "$(Get-Content TestDrive:/named.log -Encoding $_)=1"
    }
}

Describe 'Packed and binary files' {
    It 'gzip is known by its first bytes, and all its members are read' {
        Measure-StreamCoverage -Path (New-GzipFile packed.log "a`nb", "c`n", "a`n") -AsEstimator | Format-Sample | Should -BeExactly 'a=2; bc=1'
    }

    It 'truncated gzip is an error that says how far it was read' {
        $result = Invoke-Captured { Measure-StreamCoverage -Path (New-GzipFile cut.gz (1..50000 -join "`n") -Cut 100) -Pattern '.' }
        $result.ErrorIds | Should -Be DamagedGzip
        $result.Errors | Should -BeLike "*cut.gz*includes the $($result.Output[0].ItemCount.ToString('N0', [cultureinfo]::InvariantCulture)) items*"
    }

    It 'an .evtx file without a whole header is an error that names Get-WinEvent' {
        $result = Invoke-Captured { Measure-StreamCoverage -Path (New-TestFile System.evtx 'ElfFile\0\0\0') }
        $result.ErrorIds, $result.Output.Count | Should -Be BinaryFile, 0
        $result.Errors | Should -BeLike '*Get-WinEvent -Path*'
    }

    It 'an unclosed quote is an error at 16 MiB' {
        $result = Invoke-Captured { Measure-StreamCoverage A -Path (New-TestFile open.csv ('A,B\n1,"' + 'x' * 17MB)) }
        $result.ErrorIds, $result.Output.Count | Should -Be RecordTooLong, 0
        $result.Errors | Should -BeLike '*line 2*16 MiB*quote*'
    }
}
