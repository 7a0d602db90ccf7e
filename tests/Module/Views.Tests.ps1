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
        { $estimator }
    ) {
        $objects = & $_
        $objects | Format-View -Width 200 | Should -Not -Match '.{79}\S'
        $table = ($objects | Format-Table | Format-View -Width 200).Trim() -split "`n"
        $table -match '.{79}\S' | Should -BeNullOrEmpty
        -split $table[0] | Should -BeIn @($objects)[0].psobject.Properties.Name
    }
}

Describe 'Control characters in users'' text' {
    BeforeAll { $hostile = Expand-Escape 'a\u001B[2J\u009Bb\r\n\u202Ec' }

    It 'stay in the data, but are escaped by <_>' -ForEach 'Out-String', 'Format-Table', 'Format-List' {
        $row = $hostile | Measure-StreamCoverage -AsEstimator -WarningAction Ignore | Get-CoverageSample
        $row.Name | Should -BeExactly $hostile
        $row | & $_ | Format-View | Should -Match ([regex]::Escape('a\u001B[2J\u009Bb\r\n\u202Ec'))
    }

    It 'are escaped in errors' {
        (Invoke-Captured { @{ $hostile = 1 } | Measure-StreamCoverage Other }).Errors | Should -BeLike '*a\u001B*'
        (Invoke-Captured { $hostile | Measure-StreamCoverage { throw $_ } }).Errors | Should -BeLike '*a\u001B*'
    }
}
