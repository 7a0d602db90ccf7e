BeforeDiscovery { . "$PSScriptRoot/Support.ps1" }
BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    $secret = 'Signed in with token=hunter2x9'

    # What a plain dictionary finds, in the form of Format-Sorted.
    function Format-Counted([string[]] $Items) {
        $counts = @{}
        foreach ($item in $Items) { $counts[$item]++ }
        ($counts.GetEnumerator() | ForEach-Object { "$($_.Key)=$($_.Value)" } | Sort-Object) -join '; '
    }

    function Format-Sorted { ($input | Get-CoverageClass | ForEach-Object { "$($_.Name)=$($_.Count)" } | Sort-Object) -join '; ' }

    # CLIXML holds the saved form in Base64, where no text can be seen.
    function Show-Hidden([string] $Xml) {
        $Xml + (-join ([regex]::Matches($Xml, '<BA[^>]*>([^<]*)') | ForEach-Object { [Text.Encoding]::UTF8.GetString([Convert]::FromBase64String($_.Groups[1].Value)) }))
    }
}

Describe 'Get-CoverageClass' {
    It 'lists every class with its count, though the sample missed some' {
        $estimate = @('common') * 5000 + 'FATAL' | Measure-StreamCoverage -BufferSize 20 -Seed 1
        $common, $rare = $estimate | Get-CoverageClass
        $common.Name, $common.Count, $common.InSample | Should -Be common, 5000, $true
        $rare.Name, $rare.Count, $rare.UpperBound, $rare.IsExact, $rare.Share, $rare.InSample | Should -Be FATAL, 1, 1, $true, (1 / 5001), $false
        $estimate.TrueCoverage, $estimate.ClassLimit | Should -Be (5000 / 5001), 4096
    }

    It 'has as its example <Example>' -ForEach @(
        @{ Command = { 'job 7 failed' | Measure-StreamCoverage -Template }; Example = 'job 7 failed' }
        @{ Command = { 'user=ann did it' | Measure-StreamCoverage -Pattern 'user=(\w+)' }; Example = 'user=ann did it' }
        @{ Command = { Measure-StreamCoverage Id -Path (New-TestFile a.csv 'Id,Note\n7,"a, b"\n') }; Example = '7,"a, b"' }
    ) {
        (& $Command | Get-CoverageClass).Example | Should -BeExactly $Example
    }

    It "has a file's line trimmed as its name, and whole as its example" {
        $classes = Measure-StreamCoverage -Path (New-TestFile padded.log 'plain\nplain\n  padded \n') | Get-CoverageClass

        $classes.Name | Should -BeExactly 'plain', 'padded'
        $classes.Example | Should -BeExactly 'plain', '  padded '
    }

    It 'warns once of an incomplete list, with a limit that holds it all' {
        $items = 1..3000 | ForEach-Object { [int](3000 / $_) }
        $estimate = $items | Measure-StreamCoverage -ClassLimit 20
        $result = Invoke-Captured { $estimate | Get-CoverageClass }
        $estimate.TrueCoverage | Should -BeNullOrEmpty
        $result.Warnings | Should -HaveCount 1
        $result.Warnings[0] -match '-ClassLimit ([\d,]+)\D*$' | Should -BeTrue
        $items | Measure-StreamCoverage -ClassLimit ($Matches[1] -replace ',') | Format-Sorted | Should -BeExactly (Format-Counted $items)
    }

    It '<Command> is <Id>' -ForEach @(
        @{ Command = { 1 | Measure-StreamCoverage -Mode Fast | Get-CoverageClass }; Id = 'ClassesNotKept' }
        @{ Command = { New-CoverageEstimator -ClassLimit 0 }; Id = 'InvalidClassLimit' }
        @{ Command = { 1 | Measure-StreamCoverage -ClassLimit 10000001 }; Id = 'InvalidClassLimit' }
    ) {
        $Command | Should -Throw -ErrorId "$Id,*"
    }
}

Describe 'An estimate' {
    It 'stands for its estimator in <_>' -ForEach 'Get-CoverageEstimate', 'Get-CoverageSample', 'Get-CoverageCurve', 'Get-CoverageClass', 'Merge-CoverageEstimator' {
        $expected = 1, 1, 2 | Measure-StreamCoverage -Seed 1 -AsEstimator | & $_ | ConvertTo-Json
        1, 1, 2 | Measure-StreamCoverage -Seed 1 | & $_ | ConvertTo-Json | Should -BeExactly $expected
    }
}

Describe 'An example' {
    BeforeAll { $estimator = $secret | Measure-StreamCoverage -Template -AsEstimator }

    It 'is saved only with -IncludeExample' {
        $estimator | Export-CoverageEstimator TestDrive:/without.cvm
        $estimator | Export-CoverageEstimator TestDrive:/with.cvm -IncludeExample
        [IO.File]::ReadAllText("$TestDrive/without.cvm") | Should -Match 'Signed in'
        [IO.File]::ReadAllText("$TestDrive/without.cvm") | Should -Not -Match hunter
        (Import-CoverageEstimator TestDrive:/without.cvm | Get-CoverageClass).Example | Should -BeNullOrEmpty
        (Import-CoverageEstimator TestDrive:/with.cvm | Get-CoverageClass).Example | Should -BeExactly $secret
    }

    It 'is not in the CLIXML of <_>' -ForEach { $estimator }, { Get-CoverageClass $estimator }, { Get-CoverageSample $estimator },
    { Compare-CoverageEstimator ('other' | Measure-StreamCoverage -Template) $estimator }, { @{ Deep = @(Get-CoverageClass $estimator) } } {
        & $_ | Export-Clixml TestDrive:/result.xml -Depth 5
        $text = Show-Hidden ([IO.File]::ReadAllText("$TestDrive/result.xml"))
        $text | Should -Match 'Signed in'
        $text | Should -Not -Match hunter
    }

    It 'stays in a job, from which the list arrives whole' {
        $estimator, $class = Start-Job { $e = $using:secret | Measure-StreamCoverage -Template -AsEstimator; $e; Get-CoverageClass $e } | Receive-Job -Wait -AutoRemoveJob
        $class.Name, $class.Example, (Get-CoverageClass $estimator).Example | Should -Be 'Signed in with token=<*>', $null, $null
        $estimator | Format-Sorted | Should -BeExactly 'Signed in with token=<*>=1'
    }
}

Describe 'On real input, a complete list is what a dictionary finds' -Skip:$NoData {
    It 'for <File>, in one pass, saved, and merged in any order' -ForEach @(
        'Apache', 'HDFS', 'Linux', 'OpenSSH', 'Spark', 'Thunderbird', 'Windows', 'Zookeeper' | ForEach-Object {
            @{ File = "loghub/$($_)_2k.log_structured.csv"; Selector = @{ Property = 'EventId' }; Read = { (Import-Csv $args[0]).EventId } }
        }
        @{ File = 'text/quijote-137738.txt'; Selector = @{ Word = $true }; Read = { [regex]::Matches([IO.File]::ReadAllText($args[0]), '[\p{L}\p{M}\p{N}]+([''\u2019][\p{L}\p{M}\p{N}]+)*').Value } }
        @{ File = 'files/iis-fields-change.log'; Selector = @{ Property = 'cs-uri-stem' }; Read = {
            switch -Regex -File $args[0] { '^#Fields' { $column = (-split $_).IndexOf('cs-uri-stem') - 1 } '^\d' { (-split $_)[$column] } } }
        }
    ) {
        $items = & $Read "$DataFolder/$File"
        $expected = Format-Counted $items
        $whole = Measure-StreamCoverage -Path "$DataFolder/$File" @Selector -ClassLimit 20000
        $whole | Format-Sorted | Should -Be $expected
        $whole | Export-CoverageEstimator TestDrive:/whole.cvm
        Import-CoverageEstimator TestDrive:/whole.cvm | Format-Sorted | Should -Be $expected

        $cuts = 0, [int]($items.Count / 5), [int]($items.Count / 2), $items.Count
        $parts = 0..2 | ForEach-Object { Measure-StreamCoverage -InputObject $items[$cuts[$_]..($cuts[$_ + 1] - 1)] -ClassLimit 20000 }
        foreach ($order in (0, 1, 2), (2, 0, 1)) { $parts[$order] | Merge-CoverageEstimator | Format-Sorted | Should -Be $expected }
    }
}
