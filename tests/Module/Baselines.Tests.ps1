BeforeDiscovery { . "$PSScriptRoot/Support.ps1" }
BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    $known = 'a', 'a', 'b', 'gone' | Measure-StreamCoverage
}

Describe 'A comparison and a selection' {
    It 'are plain set arithmetic, seed <_>' -ForEach (1..10) {
        $random = [Random]::new($_)
        $old, $new = 1, 2 | ForEach-Object { $range = $random.Next(2, 60); , @(1..$random.Next(1, 200) | ForEach-Object { "c$($random.Next($range))" }) }
        $baseline = $old | Measure-StreamCoverage -BufferSize 10
        $uncovered = @($new | Where-Object { $_ -notin $old })

        $change = $new | Measure-StreamCoverage -BufferSize 10 | Compare-CoverageEstimator $baseline
        $change.ItemCount, $change.NewItemCount, $change.Coverage | Should -Be $new.Count, $uncovered.Count, (($new.Count - $uncovered.Count) / $new.Count)
        $change.ExpectedCoverage | Should -Be (1 - $baseline.NewClassChance)
        "$($change.NewClasses.Name | Sort-Object)" | Should -Be "$($uncovered | Sort-Object -Unique)"
        "$($change.MissingClasses.Name | Sort-Object)" | Should -Be "$($old | Where-Object { $_ -notin $new } | Sort-Object -Unique)"
        "$($new | Select-UncoveredItem $baseline)" | Should -Be "$uncovered"
        "$($new | Select-UncoveredItem $baseline -Unique)" | Should -Be "$($uncovered | Select-Object -Unique)"
    }

    It 'take as a baseline an estimate, an estimator or a path, and leave it as it was' {
        $known | Export-CoverageEstimator TestDrive:/known.cvm
        $estimator = Import-CoverageEstimator TestDrive:/known.cvm
        foreach ($baseline in $known, $estimator, 'TestDrive:/known.cvm', (Get-Item TestDrive:/known.cvm)) {
            ('a', 'x' | Measure-StreamCoverage | Compare-CoverageEstimator $baseline).NewClasses.Name | Should -Be x
            'a', 'x' | Select-UncoveredItem $baseline -Unique | Should -Be x
        }
        Format-Everything $estimator | Should -BeExactly (Format-Everything $known)
    }

    It '<Command> is <Id>' -ForEach @(
        @{ Command = { 1..9 | Measure-StreamCoverage -ClassLimit 5 | Compare-CoverageEstimator $known }; Id = 'ClassListIncomplete'; Says = '-ClassLimit' }
        @{ Command = { $known | Compare-CoverageEstimator (1..9 | Measure-StreamCoverage -ClassLimit 5) }; Id = 'ClassListIncomplete'; Says = 'baseline' }
        @{ Command = { 1 | Select-UncoveredItem (1..9 | Measure-StreamCoverage -ClassLimit 5) }; Id = 'ClassListIncomplete'; Says = '-ClassLimit' }
        @{ Command = { 1 | Select-UncoveredItem (1 | Measure-StreamCoverage -Mode Fast) }; Id = 'ClassesNotKept'; Says = 'Fast' }
        @{ Command = { 1 | Select-UncoveredItem TestDrive:/none.cvm }; Id = 'PathNotFound'; Says = 'none.cvm' }
        @{ Command = { 1 | Select-UncoveredItem (New-TestFile a.log 'a line of text\n') }; Id = 'NotAnEstimator'; Says = 'a.log' }
        @{ Command = { 1 | Measure-StreamCoverage -CaseSensitive | Compare-CoverageEstimator $known }; Id = 'CaseRuleMismatch'; Says = 'case' }
    ) {
        $Command | Should -Throw -ErrorId "$Id,*" -ExpectedMessage "*$Says*"
    }

    It 'of a stream with no items gets a warning' {
        $result = Invoke-Captured { @() | Measure-StreamCoverage | Compare-CoverageEstimator $known }
        $result.Output.NewClassCount, $result.Warnings.Count | Should -Be 0, 1
    }
}

Describe 'Select-UncoveredItem' {
    It 'writes an item before it takes the next' {
        $steps = [Collections.Generic.List[string]]::new()
        'x', 'a', 'y' | ForEach-Object { $steps.Add("in $_"); $_ } | Select-UncoveredItem $known | ForEach-Object { $steps.Add("out $_") }
        $steps | Should -Be 'in x', 'out x', 'in a', 'in y', 'out y'
    }

    It 'passes on the very object' {
        $rows = [pscustomobject]@{ Name = 'a' }, [pscustomobject]@{ Name = 'x' }
        [object]::ReferenceEquals(($rows | Select-UncoveredItem $known Name), $rows[1]) | Should -BeTrue
    }

    It '<Command> gives <Expected>' -ForEach @(
        @{ Command = { Select-UncoveredItem $known -Path (New-TestFile a.log 'a\n x \nB\n') }; Expected = ' x ' }
        @{ Command = { (Select-UncoveredItem $known Name -Path (New-TestFile a.csv 'Id,Name\n1,a\n2,x\n')).Id }; Expected = '2' }
        @{ Command = { (Select-UncoveredItem $known { $_.n } -Path (New-TestFile a.jsonl '{"n":"a"}\n{"n":"x"}\n')).n }; Expected = 'x' }
        @{ Command = { 'user=a', 'no match', 'user=x left' | Select-UncoveredItem $known -Pattern 'user=(\w+)' }; Expected = 'user=x left' }
        @{ Command = { 'a x b y' | Select-UncoveredItem ('a b' | Measure-StreamCoverage -Word) -Word }; Expected = 'x|y' }
    ) {
        (& $Command) -join '|' | Should -BeExactly $Expected
    }

    It 'warns once when -Unique has to forget' -Tag Long {
        [IO.File]::WriteAllLines("$TestDrive/many.log", [string[]](1..1000002))
        $passed = Select-UncoveredItem $known -Path TestDrive:/many.log -Unique -WarningVariable warnings -WarningAction SilentlyContinue
        $passed.Count, $warnings.Count | Should -Be 1000002, 1
    }
}

Describe 'Classes that were made in different ways' {
    It 'get one warning that names both: <Command>' -ForEach @(
        @{ Command = { 'a 1', 'b' | Measure-StreamCoverage -Template | Compare-CoverageEstimator $known }; Says = '-Template' }
        @{ Command = { 'a', 'b' | Select-UncoveredItem $known -Word }; Says = '-Word' }
        @{ Command = { $known, (@{ A = 1; B = 2 } | Measure-StreamCoverage A, B) | Merge-CoverageEstimator }; Says = '2 parts' }
        @{ Command = { $e = 'a' | Measure-StreamCoverage -AsEstimator; 1, 2 | ForEach-Object { 'b' | Add-CoverageItem $e -Template } }; Says = '-Template' }
    ) {
        $warnings = (Invoke-Captured $Command).Warnings
        $warnings | Should -HaveCount 1
        $warnings | Should -BeLike "*$Says*"
    }

    It 'do not include other names for a property' {
        $result = Invoke-Captured { @{ Id = 1 } | Measure-StreamCoverage Id | Compare-CoverageEstimator (@{ 'Event ID' = 1 } | Measure-StreamCoverage 'Event ID') }
        $result.Output.Coverage, $result.Warnings.Count | Should -Be 1, 0
    }
}

Describe 'A gate on a real log' -Skip:$NoData {
    It 'fails on its second half, and names the messages that the first half lacks' {
        $lines = Get-Content "$DataFolder/loghub/HDFS_2k.log"
        $truth = Import-Csv "$DataFolder/loghub/HDFS_2k.log_structured.csv"
        $lines[0..999] | Measure-StreamCoverage -Template | Export-CoverageEstimator TestDrive:/half.cvm
        $change = $lines[1000..1999] | Measure-StreamCoverage -Template | Compare-CoverageEstimator TestDrive:/half.cvm

        $old = $truth[0..999].EventId
        $new = @($truth[1000..1999].EventId | Where-Object { $_ -notin $old })
        $change.NewItemCount, $change.NewClassCount | Should -Be $new.Count, @($new | Sort-Object -Unique).Count
        $failure = { $change.NewClasses | Should -BeNullOrEmpty } | Should -Throw -PassThru
        $change.NewClasses | ForEach-Object { $failure.Exception.Message.Contains($_.Name) } | Should -BeTrue
    }
}
