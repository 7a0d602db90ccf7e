BeforeDiscovery { . "$PSScriptRoot/Support.ps1" }
BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    function Measure-Count([hashtable] $Counts) { $Counts.Keys | ForEach-Object { , $_ * $Counts[$_] } | Measure-StreamCoverage }
    $log = New-TestFile app.log '2026-03-02 08:00:00 INFO Started 1\n2026-03-02 09:00:00 ERROR Lost 7\n  detail\n2026-03-02 10:00:00 ERROR Lost 8\n2026-03-02 11:00:00 FATAL Gone\n'
}

Describe 'A class' {
    It 'has its level, times and place, also after <Name>' -ForEach @(
        @{ Name = 'measuring'; Pass = { $args[0] } }
        @{ Name = 'a save'; Pass = { $args[0] | Export-CoverageEstimator "$TestDrive/a.cvm" -IncludeExample; Import-CoverageEstimator "$TestDrive/a.cvm" } }
        @{ Name = 'a merge'; Pass = { $args[0], (New-CoverageEstimator) | Merge-CoverageEstimator } }
    ) {
        $class = (& $Pass (Measure-StreamCoverage -Path $log -Entry -AsEstimator) | Get-CoverageClass)[0]
        $class.Level, $class.FirstTime.Hour, $class.LastTime.Hour, $class.Path, $class.LineNumber | Should -Be 'Error', 9, 10, $log, 2
    }

    It 'keeps its level and times across remoting, but not where its example is' {
        $sent = [Management.Automation.PSSerializer]::Serialize((Measure-StreamCoverage -Path $log -Entry -AsEstimator))
        $class = ([Management.Automation.PSSerializer]::Deserialize($sent) | Get-CoverageClass)[0]
        $class.Level, $class.LastTime.Hour, $class.Path | Should -Be 'Error', 10, $null
    }

    It 'of format 2 has nothing that it never had' {
        $classes = Import-CoverageEstimator "$PSScriptRoot/Format2/*.cvm" | Where-Object Mode -NE Fast | Get-CoverageClass -WarningAction Ignore
        $classes.Count | Should -BeGreaterThan 0
        $classes | ForEach-Object { $_.Level, $_.FirstTime, $_.Path, $_.LineNumber } | Where-Object { $null -ne $_ } | Should -BeNullOrEmpty
    }
}

Describe 'Format 3' {
    It 'opens whole' {
        $class = (Import-CoverageEstimator "$PSScriptRoot/Format3/entries.cvm" | Get-CoverageClass)[1]
        $class.Count, $class.Level, $class.LineNumber | Should -Be 2, 'Error', 5
        $class.Name | Should -BeLike '*Prices.find)'
    }

    It 'goes on from a checkpoint, with its own rules' {
        Copy-Item "$PSScriptRoot/Format3/checkpoint.cvm" $TestDrive
        $grown = Copy-Item "$PSScriptRoot/Loggers/logback.log" $TestDrive -PassThru
        [IO.File]::AppendAllText($grown.FullName, "08:00:00 INFO Later`nwith no heading`n")
        $grown.LastWriteTime = (Get-Date).AddMinutes(-1)
        $before = Import-CoverageEstimator "$TestDrive/checkpoint.cvm"
        $after = Measure-StreamCoverage -Path $grown.FullName -Entry -Checkpoint "$TestDrive/checkpoint.cvm"
        $before.ItemCount, $after.ItemCount | Should -Be 8, 9

        # A checkpoint keeps no examples, so only what this run has read has one.
        ($after | Get-CoverageClass | Where-Object Example).Name | Should -Be 'Information: Later'
    }
}

Describe 'ChangedClasses' {
    It 'are the flood and the class that stopped, and no other' {
        $before = Measure-Count @{ a = 500; b = 300; c = 200; d = 100; flood = 20; beat = 60 }
        $change = Measure-Count @{ a = 1000; b = 600; c = 400; d = 200; flood = 4000 } | Compare-CoverageEstimator $before
        $change.ChangedClasses | ForEach-Object { "$($_.Name) $($_.Count) $($_.ExpectedCount) $($_.Ratio)" } | Sort-Object | Should -Be 'beat 0 120 0', 'flood 4000 40 100'
        $change | Format-View | Should -BeLike '*ChangedClasses*flood*'
    }

    It 'are past -MinimumRatio' {
        $before, $after = (Measure-Count @{ a = 900; b = 900; c = 900 }), (Measure-Count @{ a = 900; b = 900; c = 1900 })
        ($after | Compare-CoverageEstimator $before).ChangedClasses | Should -BeNullOrEmpty
        ($after | Compare-CoverageEstimator $before -MinimumRatio 2).ChangedClasses.Name | Should -Be c
    }
}

Describe 'A text baseline' {
    BeforeEach { $known = "$TestDrive/$([guid]::NewGuid()).txt" }

    It 'keeps every class, whatever its text' {
        $names = '# a', '~ b', ' c ', '"d"', 'e\nf', 'g\u0000', '\u001b[31m', '\uFEFFh', 'i, j', '\\', ('k' * 5000), ('k' * 5001), '\uD83D\uDE00' | ForEach-Object { Expand-Escape $_ }
        $pairs = $names | ForEach-Object { [pscustomobject]@{ A = $_; B = 'x, y' }; [pscustomobject]@{ A = "$_, x"; B = 'y' } }
        foreach ($estimate in ($names | Measure-StreamCoverage), ($pairs | Measure-StreamCoverage A, B)) {
            $estimate | Export-CoverageBaseline $known
            $change = $estimate | Compare-CoverageEstimator $known
            $change.NewClassCount, @($change.MissingClasses).Count, $change.Coverage | Should -Be 0, 0, 1
        }
    }

    It 'has the same bytes for the same classes' {
        'b', 'a', 'a' | Measure-StreamCoverage | Export-CoverageBaseline $known
        'a', 'b' | Measure-StreamCoverage | Get-CoverageClass | Export-CoverageBaseline "$known.again"
        (Get-FileHash $known).Hash | Should -Be (Get-FileHash "$known.again").Hash
    }

    It 'accepts the news, and keeps comments and patterns' {
        '2026-03-01 08:00:00 INFO Started 9' | Measure-StreamCoverage -Entry | Export-CoverageBaseline $known
        Add-Content $known '# Harmless', '~ *Lost *'
        $change = Measure-StreamCoverage -Path $log -Entry | Compare-CoverageEstimator $known
        $change.NewClasses.Name, $change.ExpectedCoverage | Should -Be 'Fatal: Gone', $null
        $change | Export-CoverageBaseline $known -Append
        (Get-Content $known) -match 'Harmless|~ \*Lost' | Should -HaveCount 2
        Select-UncoveredItem $known -Path $log -Entry | Should -BeNullOrEmpty
    }

    It 'can be typed by hand, and saved by any editor' {
        'a', 'b', 'c' | Select-UncoveredItem (New-TestFile typed.txt 'A\r\n\r\nb\r\n' ([Text.Encoding]::Unicode)) | Should -Be c
    }

    It 'obeys -WhatIf and -NoClobber' {
        $estimate = 'a' | Measure-StreamCoverage
        $estimate | Export-CoverageBaseline $known -WhatIf
        $known | Should -Not -Exist
        Set-Content $known b
        { $estimate | Export-CoverageBaseline $known -NoClobber -ErrorAction Stop } | Should -Throw
        Get-Content $known | Should -Be b
    }

    It 'names a line that cannot be read, and warns of a pattern that hides everything' {
        { 'a' | Select-UncoveredItem (New-TestFile bad.txt 'a\n<<<<<<< HEAD\nb\n') } | Should -Throw '*ine 2*' -ErrorId 'MalformedBaseline,*'
        (Invoke-Captured { 'a' | Select-UncoveredItem (New-TestFile all.txt '~ *\n') }).Warnings | Should -BeLike '*every*'
    }
}

Describe 'A report' {
    It 'of 100,000 new classes is under 1 MB, and says how many it left out' {
        [IO.File]::WriteAllLines("$TestDrive/many.log", [string[]](1..100000))
        Measure-StreamCoverage -Path "$TestDrive/many.log" -ClassLimit 200000 -WarningAction Ignore |
            Compare-CoverageEstimator ('x' | Measure-StreamCoverage) | Export-CoverageReport "$TestDrive/many.html" -IncludeExample
        (Get-Item "$TestDrive/many.html").Length | Should -BeLessThan 1MB
        "$TestDrive/many.html" | Should -FileContentMatch '99,960 more'
    }

    It 'says what it is about, and has the errors first and the sample last' {
        Measure-StreamCoverage -Path $log -Entry | Export-CoverageReport "$TestDrive/about.md" -Title 'Night *1*'
        Get-Content "$TestDrive/about.md" -Raw |
            Should -Match '(?s)^# Night \\\*1.*3 are errors.*app\.log.*08:00:00 to 11:00:00.*-Entry.*### Errors.*Fatal: Gone` . 2026.*commonest.*### The sample'
    }

    It 'leaves a gap where there are no items' {
        '2026-03-02 08:00:00 INFO a', '2026-03-02 12:00:00 INFO a' | Measure-StreamCoverage -Entry -Interval 1:00 | Export-CoverageReport "$TestDrive/gap.md"
        Get-Content "$TestDrive/gap.md" -Raw | Should -Match '(?s)Over time.*08:00 .*no items.*12:00 '
    }

    It 'has two bars for the hour that autumn repeats' -Skip:($OnWindows -or $PortableBuild) {
        $zone = $env:TZ
        try {
            $env:TZ = 'Europe/Berlin'
            [TimeZoneInfo]::ClearCachedData()
            '2026-10-25T00:30:00Z INFO a', '2026-10-25T01:30:00Z INFO a' | Measure-StreamCoverage -Entry -Interval 1:00 | Export-CoverageReport "$TestDrive/autumn.md"
        }
        finally {
            $env:TZ = $zone
            [TimeZoneInfo]::ClearCachedData()
        }
        (Get-Content "$TestDrive/autumn.md") -match '^2026-10-25 02:00 .* 1$' | Should -HaveCount 2
    }

    It 'has examples only when asked' {
        $change = Measure-StreamCoverage -Path $log -Entry | Compare-CoverageEstimator (New-TestFile none.txt 'x\n')
        $change | Export-CoverageReport "$TestDrive/plain.md"
        $change | Export-CoverageReport "$TestDrive/full.md" -IncludeExample
        "$TestDrive/plain.md" | Should -Not -FileContentMatch 'Lost 7'
        "$TestDrive/full.md" | Should -FileContentMatch 'Lost 7'
    }
}
