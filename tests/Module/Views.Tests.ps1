BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    $savedCulture = [cultureinfo]::CurrentCulture
    [cultureinfo]::CurrentCulture = [cultureinfo]::InvariantCulture
    $estimator = 1..30000 | ForEach-Object { [int](30000 / $_) } | Measure-StreamCoverage -Seed 1 -AsEstimator
}
AfterAll { [cultureinfo]::CurrentCulture = $savedCulture }

Describe 'The default views' {
    It 'show the coverage as a percentage with its interval' {
        $view = Get-CoverageEstimate $estimator | Format-View
        $view | Should -Match 'Coverage +: \d+\.\d % \(\d+\.\d % to \d+\.\d %, with 95 % confidence\)'
        $view | Should -Match 'ItemCount +: 30,000'
        $view | Should -Not -Match SkippedCount
    }

    It 'show the distinct count and the new-class chance, except in Fast mode' {
        1, 1, 1, 2 | Measure-StreamCoverage | Format-View | Should -Match '(?s)DistinctCount +: 2 \(exact\).*NewClassChance +: 25\.0 %'
        1..9000 | Measure-StreamCoverage { $_ } | Format-View | Should -Match 'DistinctCount +: [\d,]+ \([\d,]+ to [\d,]+\)'
        1, 2 | Measure-StreamCoverage -Mode Fast | Format-View | Should -Not -Match 'DistinctCount|NewClassChance'
    }

    It 'draw a bar for each point of the curve' {
        1..10 | Measure-StreamCoverage -AsEstimator | Get-CoverageCurve -SampleSize 5, 10 | Format-View | Should -Match '(?s) #{10}\.{10}  50\.0 %.* #{20} 100\.0 %'
    }

    It 'say when the coverage is 100 % because the stream fitted' {
        1, 2, '' | Measure-StreamCoverage | Format-View | Should -Match '(?s)100\.0 % \(exact, because the whole stream fitted in the buffer\).*SkippedCount +: 1'
    }

    It 'say when there were no items' {
        @() | Measure-StreamCoverage | Format-View | Should -Match 'Coverage +: none, because there are no items'
    }

    It 'never round a share to all or nothing' {
        $rows = @('a') * 9999 + 'b' | Measure-StreamCoverage -BufferSize 20000 -AsEstimator | Get-CoverageSample
        $rows | Format-View | Should -Match '(?s)>99\.9 %.*<0\.1 %'
    }

    It 'fit 80 columns, with real property names as labels: <_>' -ForEach @(
                                                                                                                                                                                                                                                                                                                                                                                                                                                                                                                                                                                                                                                                                                                                                                                                                                        { Get-CoverageEstimate $estimator }
        { Get-CoverageSample $estimator }
        { Get-CoverageCurve $estimator }
        { Get-CoverageClass $estimator }
        { Compare-CoverageEstimator (1..9 | Measure-StreamCoverage) $estimator }
        { $estimator }
    ) {
        $objects = & $_
        $objects | Format-View -Width 200 | Should -Not -Match '.{79}\S'
        $table = ($objects | Format-Table | Format-View -Width 200).Trim() -split "`n"
        $table -match '.{79}\S' | Should -BeNullOrEmpty
        -split $table[0] | Should -BeIn @($objects)[0].psobject.Properties.Name
    }
}

Describe 'The views of classes' {
    It 'show the true coverage beside an estimate, and mark counts that are not exact' {
        Get-CoverageEstimate $estimator | Format-View | Should -Match 'TrueCoverage +: \d+\.\d %'
        $crowded = 1..20000 | Measure-StreamCoverage { if ($_ -gt 10000 -and $_ % 2) { 'late' } else { $_ } } -Mode Precise -ClassLimit 10 -Seed 1
        $crowded | Get-CoverageClass -WarningAction SilentlyContinue | Format-View | Should -Match '[\d,]+\+ .* late'
        $crowded | Get-CoverageSample | Format-View | Should -Match '(?s) 5,000 late.* ~\d+ \d+'
    }

    It 'show a comparison with the expected coverage, and the new classes with their examples' {
        $baseline = 'job 1 ended', 'job 2 ended', 'job 3 ended', 'idle' | Measure-StreamCoverage -Template
        'job 4 ended', 'disk 7 is full' | Measure-StreamCoverage -Template | Compare-CoverageEstimator $baseline | Format-View |
            Should -Match '(?s)50\.0 % \(expected 75\.0 %\).*1  disk <\*> is full\s+e\.g\. disk 7 is full.*1  idle'
    }

    It 'break a long name only at its spaces' {
        $words = 'a', '<*>', 'considerable', 'user=<*>,', 'word'
        foreach ($shift in 0..12) {
            $estimate = 'x' * $shift + " $($words * 30)" | Measure-StreamCoverage
            $views = ($estimate | Get-CoverageClass | Format-View) + ($estimate | Compare-CoverageEstimator ('a', 'a' | Measure-StreamCoverage) | Format-View)
            -split $views -cmatch '^[a-w<*>]' | Where-Object { $_ -notin $words + 'expected' } | Should -BeNullOrEmpty
        }
    }

    It 'follow the width of Out-String and of Out-File' {
            $name = 'word ' * 25 + 'end'
            $classes = $name | Measure-StreamCoverage | Get-CoverageClass
            $classes | Format-View -Width 200 | Should -Match $name
            $classes | Out-File "$TestDrive/wide.txt" -Width 200
            "$TestDrive/wide.txt" | Should -FileContentMatch $name
        }

        It 'show when a class was first and last seen, if it has times' {
            '2026-03-02 08:00:00 INFO Open', '2026-03-02 09:30:00 INFO Open' | Measure-StreamCoverage -Entry | Get-CoverageClass | Format-View |
                Should -Match '(?s)FirstTime +LastTime.*2026-03-02 08:00 2026-03-02 09:30 Information: Open'
        }

        It 'are the same in ConstrainedLanguage mode' {
        $show = {
            $e = 1..3000 | ForEach-Object { "job $_ of $('x' * ($_ % 7))" } | Measure-StreamCoverage -Template -Seed 1 -BufferSize 50
            $e, ($e | Get-CoverageSample), ($e | Get-CoverageClass), ($e | Get-CoverageCurve), ($e | Merge-CoverageEstimator),
            ($e | Compare-CoverageEstimator ('a' | Measure-StreamCoverage -Template)) |
                ForEach-Object { $_ | Format-List | Out-String -Width 80; $_ | Format-Table | Out-String -Width 80 }
        }
        $full, $constrained = 'FullLanguage', 'ConstrainedLanguage' | ForEach-Object {
            $state = [initialsessionstate]::CreateDefault()
            $state.LanguageMode = $_
            if ($OnWindows) { $state.ExecutionPolicy = 'Bypass' }
            $shell = [powershell]::Create($state)
            try { -join $shell.AddScript("Import-Module CvmCoverage; $show").Invoke() }
            finally { $shell.Dispose() }
        }
        $full | Should -Match 'job <\*> of xxx'
        $constrained | Should -BeExactly $full
    }
}

Describe 'Control characters in users'' text' {
    BeforeAll { $hostile = Expand-Escape 'a\u001B[2J\u009Bb\r\n\u202Ec' }

    It 'stay in the data, but are escaped by <_>' -ForEach 'Out-String', 'Format-Table', 'Format-List', 'Format-Wide' {
        $row = $hostile | Measure-StreamCoverage -AsEstimator -WarningAction Ignore | Get-CoverageSample
        $row.Name | Should -BeExactly $hostile
        $row | & $_ | Format-View | Should -Match ([regex]::Escape('a\u001B[2J\u009Bb\r\n\u202Ec'))
    }

    It 'are escaped in errors' {
        (Invoke-Captured { @{ $hostile = 1 } | Measure-StreamCoverage Other }).Errors | Should -BeLike '*a\u001B*'
        (Invoke-Captured { $hostile | Measure-StreamCoverage { throw $_ } }).Errors | Should -BeLike '*a\u001B*'
    }
}
