BeforeDiscovery { . "$PSScriptRoot/Support.ps1" }
BeforeAll { . "$PSScriptRoot/Support.ps1" }

Describe 'The class of a value' {
    It 'is one for 1, 1L, 1.0 and ''1'', and another for ''007'', in any order' {
        1, 1L, 1.0, 1.00d, '1', '007', 7 | Measure-StreamCoverage -AsEstimator | Format-Sample | Should -BeExactly '1=5; 007=1; 7=1'
        '007', 7 | Measure-StreamCoverage -AsEstimator | Format-Sample | Should -BeExactly '007=1; 7=1'
    }

    It 'is trimmed, ignores case, and is named as first sampled' {
        ' Disk ', 'DISK', "disk`t" | Measure-StreamCoverage -AsEstimator | Format-Sample | Should -BeExactly 'Disk=3'
    }

    It 'keeps case with -CaseSensitive' {
        'Disk', 'DISK', 'Disk ' | Measure-StreamCoverage -CaseSensitive -AsEstimator | Format-Sample | Should -BeExactly 'Disk=2; DISK=1'
    }

    It 'is in Unicode form C' {
        ((Expand-Escape 'caf\u00E9'), (Expand-Escape 'CAFE\u0301') | Measure-StreamCoverage).SampleClassCount | Should -Be 1
    }

    It 'takes text that is not valid Unicode' {
        ((Expand-Escape 'a\uD800\u0301'), (Expand-Escape 'e\u0301\uFFFE') | Measure-StreamCoverage -Pattern '.+').SampleClassCount | Should -Be 2
    }

    It 'is the same in the culture <_>' -ForEach 'tr-TR', 'de-DE', 'ar-SA' {
        Use-Culture $_ {
            'FILE', 'file', 1.5, '1.5', [datetime]::new(2026, 3, 4) | Measure-StreamCoverage -AsEstimator | Format-Sample
            [pscustomobject]@{ ID = 'I' } | Measure-StreamCoverage id -Pattern i -AsEstimator | Format-Sample
        } | Should -BeExactly '1.5=2; FILE=2; 2026-03-04T00:00:00.0000000=1', 'I=1'
    }

    It 'keeps the full precision of dates' {
        $date = [datetime]::new(2026, 3, 4)
        ($date, $date.AddTicks(1), $date, [datetimeoffset]$date, ([datetimeoffset]$date).AddTicks(1) | Measure-StreamCoverage).SampleClassCount | Should -Be 4
    }

    It 'is the name of an enum, live or deserialized' {
        $live = [pscustomobject]@{ Day = [DayOfWeek]::Monday; Wide = [Diagnostics.Tracing.EventKeywords]::AuditSuccess }
        $copy = [Management.Automation.PSSerializer]::Deserialize([Management.Automation.PSSerializer]::Serialize($live, 2))
        $live, $copy | Measure-StreamCoverage Day, Wide -AsEstimator | Format-Sample | Should -BeExactly 'Monday, AuditSuccess=2'
    }

    It 'is told apart by all of its text, though only 4,096 characters are kept' {
        $rows = ('x' * 5000 + 'a'), ('x' * 5000 + 'b') | Measure-StreamCoverage -AsEstimator | Get-CoverageSample
        $rows.Name | ForEach-Object Length | Should -Be 4096, 4096
    }

    It 'does not keep the input object alive' {
        $estimator = New-CoverageEstimator
        $references = 1..50 | ForEach-Object { [Text.StringBuilder]"item $_" } | Add-CoverageItem $estimator -PassThru -WarningAction Ignore |
            ForEach-Object { [WeakReference]::new($_.psobject.BaseObject) }
        [GC]::Collect()
        $estimator.SampleSize | Should -Be 50
        @($references | Where-Object IsAlive).Count | Should -BeLessThan 5
    }
}

Describe 'A class of several parts' {
    It 'keeps its parts apart' {
        (@{ A = 'a, b'; B = 'c' }, @{ A = 'a'; B = 'b, c' } | Measure-StreamCoverage A, B).SampleClassCount | Should -Be 2
        (@{ A = 'a, b', 'c' }, @{ A = 'a', 'b, c' } | Measure-StreamCoverage A).SampleClassCount | Should -Be 2
    }

    It 'keeps lists within it apart' {
        @{ A = 'a', 'b'; B = 'c' }, @{ A = 'a'; B = 'b', 'c' } | Measure-StreamCoverage A, B -AsEstimator | Format-Sample |
            Should -BeExactly 'a, {b, c}=1; {a, b}, c=1'
    }

    It 'trims each part, and takes a missing one as empty' {
        @{ A = ' x '; B = '' }, @{ A = 'X' }, @{ A = 'x'; B = $null }, @{ B = 'x' } | Measure-StreamCoverage A, B -AsEstimator | Format-Sample |
            Should -BeExactly 'x, =3; , x=1'
    }

    It 'ends on a list that contains itself' {
        $list = [Collections.ArrayList]::new()
        $null = $list.Add($list), $list.Add($list)
        { @{ A = $list } | Measure-StreamCoverage A } | Should -Throw -ErrorId 'ValueHasNoText,*'
    }
}

Describe 'Skipped items' {
    It 'are the null, empty and blank ones' {
        $estimate = $null, '', " `t", 'a', [DBNull]::Value, 0, $false | Measure-StreamCoverage
        $estimate.ItemCount, $estimate.SkippedCount | Should -Be 3, 4
    }

    It 'include a class whose parts are all blank' {
        (@{ A = ''; B = ' ' }, @{ A = 1 }, $null | Measure-StreamCoverage A, B).SkippedCount | Should -Be 2
    }

    It 'get a warning that says why, when there are no others' {
        (Invoke-Captured { '', ' ' | Measure-StreamCoverage }).Warnings | Should -BeLike '*2 had a null, empty or blank value*'
        (Invoke-Captured { 'a' | Measure-StreamCoverage -Pattern '\d' }).Warnings | Should -BeLike '*1 did not match -Pattern*'
    }
}

Describe '-Property' {
    It 'takes names literally, ignoring case' {
        [pscustomobject]@{ 'A*' = 'star'; Ab = 'other'; 'cs(Host)[0]' = 'h' } | Measure-StreamCoverage 'a*', 'CS(host)[0]' -AsEstimator | Format-Sample |
            Should -BeExactly 'star, h=1'
    }

    It 'reads any dictionary' {
        $typed = [Collections.Generic.Dictionary[string, int]]::new()
        $typed['ID'] = 7
        @{ Id = 7 }, [ordered]@{ id = 7 }, $typed | Measure-StreamCoverage Id -AsEstimator | Format-Sample | Should -BeExactly '7=3'
    }

    It 'is an error that lists the real properties when no item has it: <_>' -ForEach 'EventId', 'Id,EventId' {
        $names = $_ -split ','
        $result = Invoke-Captured { [pscustomobject]@{ Id = 1; Message = 'm' } | Measure-StreamCoverage $names }
        $result.ErrorIds | Should -Be PropertyNotFound
        $result.Errors | Should -BeExactly "No item has a property 'EventId'. The first one has: Id, Message."
        $result.Output | Should -HaveCount 0
    }

    It 'still sees Add-Member, other types and missing properties late in a long stream' {
        $late = [version]::new(7, 0) | Add-Member Major 'added' -Force -PassThru
        @([version]'1.0') * 12000 + $late + [pscustomobject]@{ Major = 2 } + [pscustomobject]@{ Other = 1 } + [version]'3.0' |
            Measure-StreamCoverage major -BufferSize 20000 -AsEstimator | Format-Sample | Should -BeExactly '1=12000; 2=1; 3=1; added=1'
    }

    It 'is no error when only some items have it' {
        $result = Invoke-Captured { @{ B = 1 }, @{ A = 1 } | Measure-StreamCoverage A }
        $result.Errors | Should -HaveCount 0
        $result.Output[0].SkippedCount | Should -Be 1
    }

    It 'refuses a value whose text says nothing' {
        { @{ A = [pscustomobject]@{ Inner = 1 } } | Measure-StreamCoverage A } | Should -Throw -ErrorId 'ValueHasNoText,*' -ExpectedMessage '*Inner*'
    }

    It 'refuses what is neither a name nor a script block' {
        { 1 | Measure-StreamCoverage @{ Width = 3 } } | Should -Throw -ErrorId 'InvalidProperty,*'
    }
}

Describe 'A script block' {
    It 'sees $_, $PSItem and its caller''s variables' {
        $divisor = 2
        1..5 | Measure-StreamCoverage { $_ % $divisor }, { $PSItem -gt 0 } -AsEstimator | Format-Sample | Should -BeExactly '1, True=3; 0, True=2'
    }

    It 'keeps its closure' {
        $selector = & { $hidden = 'kept'; { "$hidden$_" }.GetNewClosure() }
        1 | Measure-StreamCoverage $selector -AsEstimator | Format-Sample | Should -BeExactly 'kept1=1'
    }

    It 'makes one class of several outputs, and skips an item with none' {
        $estimator = 1, 2 | Measure-StreamCoverage { if ($_ -eq 1) { 'a'; 'b' } } -AsEstimator
        ($estimator | Format-Sample), $estimator.SkippedCount | Should -Be 'a, b=1', 1
    }

    It 'that fails costs one item and one error, outside any try block: <_>' -ForEach 'if ($_ -eq 0) { throw }; $_', '"half"; 4 / $_' {
        $shell = [powershell]::Create().AddScript("1, 0, 2 | Measure-StreamCoverage { $_ }")
        try {
            $estimate = $shell.Invoke()[0]
            $estimate.ItemCount, $estimate.SkippedCount | Should -Be 2, 1
            $shell.Streams.Error | Should -HaveCount 1
            $shell.Streams.Error[0].FullyQualifiedErrorId | Should -BeLike 'SelectorFailed,*'
        }
        finally { $shell.Dispose() }
    }
}

Describe 'Without -Property' {
    It 'a Select-String match is its line' {
        Set-Content TestDrive:/a.log 'error x', 'fine', 'error x'
        Select-String error TestDrive:/a.log | Measure-StreamCoverage -AsEstimator | Format-Sample | Should -BeExactly 'error x=2'
    }

    It '<Kind> is an error that suggests properties' -ForEach @(
        @{ Kind = 'a CSV row'; Item = ('Id,Source', '1,a' | ConvertFrom-Csv); Name = 'Source' }
        @{ Kind = 'a hashtable'; Item = @{ Level = 1 }; Name = 'Level' }
        @{ Kind = 'an object with no text of its own'; Item = [Diagnostics.ProcessStartInfo]::new(); Name = 'FileName' }
    ) {
        { $Item | Measure-StreamCoverage } | Should -Throw -ErrorId 'PropertyRequired,*' -ExpectedMessage "*-Property*$Name*"
    }

    It 'a whole file as one string gets a warning' {
        (Invoke-Captured { "one`ntwo" | Measure-StreamCoverage }).Warnings | Should -BeLike '*-Raw*'
    }

    It 'an object with text of its own is that text' {
        [version]'1.2', [ipaddress]'10.0.0.1' | Measure-StreamCoverage -AsEstimator | Format-Sample | Should -BeExactly '1.2=1; 10.0.0.1=1'
    }
}

Describe 'An array that arrives as one input' {
    It 'is its elements, and gives what they give one by one' {
        Set-Content TestDrive:/b.log (1..500 | ForEach-Object { $_ % 70 })
        $options = @{ Seed = 1; BufferSize = 50; AsEstimator = $true }
        $expected = Format-Everything (Get-Content TestDrive:/b.log | Measure-StreamCoverage @options)
        Format-Everything (Get-Content TestDrive:/b.log -ReadCount 64 | Measure-StreamCoverage @options) | Should -BeExactly $expected
        Format-Everything (Measure-StreamCoverage -InputObject (Get-Content TestDrive:/b.log) @options) | Should -BeExactly $expected
    }

    It 'has -Property applied to its elements' {
        Measure-StreamCoverage Length -InputObject 'a', 'b', 'cc' -AsEstimator | Format-Sample | Should -BeExactly '1=2; 2=1'
    }
}

Describe 'Text selectors' {
    It '-Pattern <Pattern> gives <Expected>' -ForEach @(
        @{ Pattern = 'user=\w+'; Expected = 'user=ann=2; USER=bob=1' }
        @{ Pattern = 'user=(\w+)'; Expected = 'ann=2; bob=1' }
        @{ Pattern = 'user=(?<name>\w+) (?<code>\d+)'; Expected = 'ann, 1=1; ann, 2=1; bob, 1=1' }
    ) {
        $estimator = 'user=ann 1 user=zed 9', 'user=ann 2', 'USER=bob 1', 'other' | Measure-StreamCoverage -Pattern $Pattern -AsEstimator
        $estimator | Format-Sample | Should -BeExactly $Expected
        $estimator.SkippedCount | Should -Be 1
    }

    It '-Pattern minds case with -CaseSensitive' {
        ('a', 'A' | Measure-StreamCoverage -Pattern a -CaseSensitive).SkippedCount | Should -Be 1
    }

    It '-Template works on lines and on a property' {
        'job 12 took 5 ms', 'Job 7 took 1.5 s' | Measure-StreamCoverage -Template -AsEstimator | Format-Sample | Should -BeExactly 'job <*> took <*>=2'
        @{ Message = 'disk 1 is full' } | Measure-StreamCoverage Message -Template -AsEstimator | Format-Sample | Should -BeExactly 'disk <*> is full=1'
    }

    It 'are suggested, once, when none was given and nearly all the sample is singletons' {
        $estimator = New-CoverageEstimator
        $warnings = (Invoke-Captured { 1..3 | ForEach-Object { ($_ * 100)..($_ * 100 + 99) | Add-CoverageItem $estimator } }).Warnings
        $warnings | Should -HaveCount 1
        $warnings | Should -BeLike '*-Template*-Pattern*-Property*'
        (Invoke-Captured { 1..20 | Measure-StreamCoverage; 1..200 | Measure-StreamCoverage { $_ }; 1..200 + 1..50 | Measure-StreamCoverage }).Warnings | Should -HaveCount 0
    }

    It '-Word makes an item of each word, after -Property and -Pattern' {
        @{ M = "x: It's up, it's 'UP'" } | Measure-StreamCoverage M -Pattern ':(.*)' -Word -AsEstimator | Format-Sample | Should -BeExactly "It's=2; up=2"
    }
}
