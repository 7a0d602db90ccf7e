BeforeDiscovery { . "$PSScriptRoot/Support.ps1" }
BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    $WarningPreference = 'SilentlyContinue'
    $items = 1..3000 | ForEach-Object { [int](3000 / $_) }
}

Describe 'The build under test' {
    It 'is the one that was asked for' {
        (Get-Command Measure-StreamCoverage).DLL | Should -BeLike "*module?$($env:CVMCOVERAGE_FRAMEWORK)?CvmCoverage.PowerShell.dll"
    }
}

Describe 'Measure-StreamCoverage' {
    It 'follows the formulas' {
        $e = $items | Measure-StreamCoverage -BufferSize 200 -Seed 1
        $e.ItemCount, $e.BufferSize, $e.Seed, $e.IsExact | Should -Be 3000, 200, 1, $false
        $e.SingletonCount | Should -BeGreaterThan 0
        $e.GoodTuring | Should -Be (1 - $e.SingletonCount / $e.SampleSize)
        $e.PaperEstimate | Should -Be (1 - $e.SingletonCount / 200)
        [Math]::Abs($e.Coverage - (1 - (1 - $e.SampleSize / 3000) * $e.SingletonCount / $e.SampleSize)) | Should -BeLessThan 1e-12
    }

    It 'draws a seed, and reports it so that the run can be repeated' {
        $first = $items | Measure-StreamCoverage -BufferSize 100 -AsEstimator
        $first.Seed | Should -Not -Be (New-CoverageEstimator).Seed
        Format-Everything ($items | Measure-StreamCoverage -BufferSize 100 -Seed $first.Seed -AsEstimator) | Should -BeExactly (Format-Everything $first)
    }

    It 'widens the interval with the confidence level' {
        $narrow, $wide = 0.8, 0.99 | ForEach-Object { $items | Measure-StreamCoverage -BufferSize 200 -Seed 1 -ConfidenceLevel $_ }
        $wide.LowerBound | Should -BeLessThan $narrow.LowerBound
    }

    It 'gives null estimates for no items' {
        $e = @() | Measure-StreamCoverage
        $e.ItemCount, $e.SkippedCount, $e.Coverage, $e.LowerBound, $e.GoodTuring | Should -Be 0, 0, $null, $null, $null
    }

    It 'writes a flat, read-only estimate' {
        $e = $items | Measure-StreamCoverage
        ($e | ConvertTo-Json | ConvertFrom-Json).Coverage | Should -Be $e.Coverage
        $e.psobject.Properties | Where-Object { $_.IsSettable -or $_.Value -isnot [ValueType] } | Should -BeNullOrEmpty
    }

    It 'gives its estimate when Select-Object -First ends the stream upstream' {
        ($items | Select-Object -First 7 | Measure-StreamCoverage).ItemCount | Should -Be 7
    }
}

Describe '-ReportEvery' {
    It 'writes every n items, and a last one only if items came since' {
        (1..25 | Measure-StreamCoverage -ReportEvery 10).ItemCount | Should -Be 10, 20, 25
        (1..20 | Measure-StreamCoverage -ReportEvery 10).ItemCount | Should -Be 10, 20
    }

    It 'counts within a batch and within a line of words' {
        (Measure-StreamCoverage -InputObject (1..5) -ReportEvery 2).ItemCount | Should -Be 2, 4, 5
        ('a b c d e' | Measure-StreamCoverage -Word -ReportEvery 2).ItemCount | Should -Be 2, 4, 5
    }

    It 'does not change the result' {
        ($items | Measure-StreamCoverage -BufferSize 50 -Seed 3 -ReportEvery 70)[-1] | ConvertTo-Csv |
            Should -Be ($items | Measure-StreamCoverage -BufferSize 50 -Seed 3 | ConvertTo-Csv)
    }

    It 'stops an endless stream for Select-Object -First' {
        $result = Invoke-Captured { & { while ($true) { 'x' } } | Measure-StreamCoverage { $_ } -ReportEvery 5 | Select-Object -First 2 }
        $result.Output.ItemCount | Should -Be 5, 10
        $result.Errors | Should -HaveCount 0
    }

    It 'warns of a misspelt property before the stream ends' {
        $result = Invoke-Captured { & { while ($true) { @{ A = 1 } } } | Measure-StreamCoverage A, Bee -ReportEvery 5 | Select-Object -First 2 }
        $result.Warnings | Should -HaveCount 1
        $result.Warnings | Should -BeLike "No item has a property 'Bee'*"
    }
}

Describe '-Mode Fast' {
    It 'runs the selector only on admitted items, and counts every record' {
        $calls = [Collections.Generic.List[int]]::new()
        $e = 1..20000 | Measure-StreamCoverage { $calls.Add($_); if ($_ % 2) { $_ % 100 } } -Mode Fast -BufferSize 50 -Seed 1
        $calls.Count | Should -BeLessThan 1000
        $e.ItemCount, $e.SkippedCount, $e.Mode | Should -Be 20000, $null, Fast
        [Math]::Abs($e.Coverage - (1 - (1 - $e.SamplingRate) * $e.SingletonCount / $e.SampleSize)) | Should -BeLessThan 1e-12
    }

    It 'reports on time from a file, in the middle of a gap' {
        Set-Content TestDrive:/fast.log $items
        (Measure-StreamCoverage -Path TestDrive:/fast.log -Mode Fast -BufferSize 10 -ReportEvery 1400).ItemCount | Should -Be 1400, 2800, 3000
    }
}

Describe '-Mode Precise' {
    It 'gives the true coverage, and says that it is exact, while there are few classes' {
        $estimator = $items | Measure-StreamCoverage -Mode Precise -BufferSize 50 -Seed 1 -AsEstimator
        $names = (Get-CoverageSample $estimator).Name
        $e = Get-CoverageEstimate $estimator
        $e.IsExact, $e.Coverage, $e.DistinctCount | Should -Be $true, (@($items | Where-Object { "$_" -in $names }).Count / 3000), ($items | Group-Object).Count
    }
}

Describe 'Get-CoverageCurve' {
    BeforeAll { $estimator = $items | Measure-StreamCoverage -BufferSize 50 -Seed 1 -AsEstimator }

    It 'gives about a dozen points by default, up to the whole stream' {
        $points = Get-CoverageCurve $estimator
        $points.Count | Should -BeIn (10..12)
        $points[-1].SampleSize, $points[-1].Coverage, $points[-1].BufferSize | Should -Be 3000, 1, 3001
    }

    It 'gives the smallest sample that reaches each target' {
        foreach ($target in 0.5, 0.95) {
            $size = ($estimator | Get-CoverageCurve -TargetCoverage $target).SampleSize
            (Get-CoverageCurve $estimator -SampleSize ($size - 1), $size).Coverage | ForEach-Object { $_ -ge $target } | Should -Be $false, $true
        }
    }

    It 'says why it cannot answer, and answers the rest: <Id>' -ForEach @(
        @{ Command = { Get-CoverageCurve $estimator -SampleSize 3001, 10 }; Id = 'BeyondStream'; Says = 'at most 3,000 items' }
        @{ Command = { $items | Measure-StreamCoverage -Mode Fast -BufferSize 50 -AsEstimator | Get-CoverageCurve -SampleSize 50, 1 }; Id = 'BeyondSample'; Says = '-Mode Standard' }
        @{ Command = { (New-CoverageEstimator), $estimator | Get-CoverageCurve -SampleSize 1 }; Id = 'NoItems'; Says = 'no items' }
    ) {
        $result = Invoke-Captured $Command
        $result.ErrorIds, $result.Output.Count | Should -Be $Id, 1
        $result.Errors | Should -BeLike "*$Says*"
    }

    It 'warns of a buffer over the limit, and leaves it empty' {
        [IO.File]::WriteAllText("$TestDrive/long.log", "a`n" * 10000000)
        $result = Invoke-Captured { Measure-StreamCoverage -Path TestDrive:/long.log -AsEstimator | Get-CoverageCurve -SampleSize 6000000 }
        $result.Output[0].Coverage, $result.Output[0].BufferSize | Should -Be 1, $null
        $result.Warnings | Should -BeLike '*over the limit of 10,000,000*'
    }
}

Describe 'An estimator' {
    It 'fed in batches, and read between them, gives what one pass gives' {
        $estimator = New-CoverageEstimator 100 -Seed 5
        foreach ($start in 0, 1000, 2000) {
            $items[$start..($start + 999)] | Add-CoverageItem $estimator | Should -BeNullOrEmpty
            $null = Format-Everything $estimator
        }
        Format-Everything $estimator | Should -BeExactly (Format-Everything ($items | Measure-StreamCoverage -BufferSize 100 -Seed 5 -AsEstimator))
    }

    It 'passes the same objects on with -PassThru, skipped ones too' {
        $rows = [pscustomobject]@{ A = 1 }, [pscustomobject]@{ A = $null }
        $passed = $rows | Add-CoverageItem (New-CoverageEstimator) A -PassThru
        0, 1 | ForEach-Object { [object]::ReferenceEquals($rows[$_], $passed[$_]) } | Should -Be $true, $true
    }

    It 'has counted just the items that Select-Object -First let through' {
        $estimator = New-CoverageEstimator
        1..100 | Add-CoverageItem $estimator -PassThru | Select-Object -First 3 | Should -Be 1, 2, 3
        $estimator.ItemCount | Should -Be 3
    }

    It 'loses no update under ForEach-Object -Parallel' -Skip:$OnDesktop {
        $estimator = New-CoverageEstimator 100000
        1..4 | ForEach-Object -Parallel {
            Import-Module CvmCoverage
            foreach ($batch in 1..10) {
                Add-CoverageItem $using:estimator -InputObject (1..2000)
                $null = Get-CoverageEstimate $using:estimator
            }
        }
        $estimator.ItemCount | Should -Be 80000
        (Get-CoverageSample $estimator | Group-Object Count).Name | Should -Be '40'
    }

    It 'lists its sample commonest first, with shares' {
        $rows = 'b', 'a', 'a', 'a' | Measure-StreamCoverage -AsEstimator | Get-CoverageSample
        $rows | ForEach-Object { $_.Name; $_.Count; $_.Share } | Should -Be 'a', 3, 0.75, 'b', 1, 0.25
    }

    It 'takes memory only as its buffer fills' {
        $before = [GC]::GetTotalMemory($true)
        $estimator = 1 | Measure-StreamCoverage -BufferSize 10000000 -AsEstimator
        [GC]::GetTotalMemory($true) - $before | Should -BeLessThan 5MB
        $estimator.BufferSize | Should -Be 10000000
    }
}

Describe 'A bad argument' {
    It '<Command> is <Id>' -ForEach @(
        @{ Command = { New-CoverageEstimator 0 }; Id = 'InvalidBufferSize'; Says = 'from 2 to 10,000,000' }
        @{ Command = { 1 | Measure-StreamCoverage -BufferSize 1e10 }; Id = 'InvalidBufferSize'; Says = 'from 2 to 10,000,000' }
        @{ Command = { 1 | Measure-StreamCoverage -ConfidenceLevel 95 }; Id = 'InvalidConfidenceLevel'; Says = 'type 0.95' }
        @{ Command = { New-CoverageEstimator | Get-CoverageEstimate -ConfidenceLevel NaN }; Id = 'InvalidConfidenceLevel'; Says = 'below 1' }
        @{ Command = { 1 | Measure-StreamCoverage -Pattern '(' }; Id = 'InvalidPattern'; Says = 'regular expression' }
        @{ Command = { 1 | Measure-StreamCoverage -ReportEvery 0 }; Id = 'InvalidReportEvery'; Says = '1 item or more' }
        @{ Command = { 1 | Measure-StreamCoverage -ReportEvery 1 -AsEstimator }; Id = 'ConflictingParameters'; Says = 'one of them' }
        @{ Command = { New-CoverageEstimator | Get-CoverageCurve -TargetCoverage 90 }; Id = 'InvalidTargetCoverage'; Says = 'type 0.9' }
        @{ Command = { New-CoverageEstimator | Get-CoverageCurve -SampleSize 0 }; Id = 'InvalidSampleSize'; Says = '1 item or more' }
        @{ Command = { 1 | Measure-StreamCoverage -InputObject 2 }; Id = 'ConflictingParameters'; Says = 'not from both' }
        @{ Command = { Measure-StreamCoverage app.log }; Id = 'InputRequired'; Says = 'Pipe' }
    ) {
        $Command | Should -Throw -ErrorId "$Id,*" -ExpectedMessage "*$Says*"
    }

    It 'such as a pattern that runs away leaves the estimator usable' {
        $estimator = New-CoverageEstimator
        { 'aa', ('a' * 60 + '!') | Add-CoverageItem $estimator -Pattern '^(\w+\s?)+\1$' } | Should -Throw -ErrorId 'PatternTimeout,*' -ExpectedMessage '*2 seconds*'
        'b' | Add-CoverageItem $estimator
        $estimator | Format-Sample | Should -BeExactly 'a=1; b=1'
    }
}

Describe 'Real input' -Skip:$NoData {
    It 'the novel has its words' {
        $e = Get-Content "$DataFolder/text/quijote-137738.txt" -Encoding UTF8 | Measure-StreamCoverage -Word -BufferSize 200000
        $e.ItemCount, $e.SampleClassCount, $e.SingletonCount | Should -Be 137738, 12483, 6696
    }

    It 'a loghub file has the events that Group-Object finds' {
        $rows = Import-Csv "$DataFolder/loghub/Linux_2k.log_structured.csv"
        ($rows | Measure-StreamCoverage EventId -BufferSize 5000).SampleClassCount | Should -Be ($rows | Group-Object EventId).Count
    }
}
