BeforeDiscovery { . "$PSScriptRoot/Support.ps1" }
BeforeAll { . "$PSScriptRoot/Support.ps1" }

Describe 'Merge-CoverageEstimator' {
    BeforeEach {
        $first = 'a', 'b', '' | Measure-StreamCoverage -AsEstimator
        $second = 'B', 'c' | Measure-StreamCoverage -AsEstimator -BufferSize 10
    }

    It 'returns a new estimator with the smallest buffer, and leaves its inputs alone: <_>' -ForEach { Merge-CoverageEstimator $first, $second }, { $first, $second | Merge-CoverageEstimator } {
        $merged = & $_
        'd' | Add-CoverageItem $merged
        ($merged | Format-Sample), $merged.BufferSize, $merged.SkippedCount | Should -Be 'b=2; a=1; c=1; d=1', 10, 1
        $first | Format-Sample | Should -BeExactly 'a=1; b=1'
    }

    It 'gives the lesser mode, with a warning' {
        $result = Invoke-Captured { $first, (New-CoverageEstimator -Mode Precise), (New-CoverageEstimator -Mode Fast) | Merge-CoverageEstimator }
        $result.Output[0].Mode | Should -Be Fast
        $result.Warnings | Should -BeLike '*(Fast, Standard, Precise)*in Fast mode*'
    }

    It '<Command> is <Id>' -ForEach @(
        @{ Command = { $first, (New-CoverageEstimator -CaseSensitive) | Merge-CoverageEstimator -Force }; Id = 'CaseRuleMismatch'; Says = '-CaseSensitive' }
        @{ Command = { Merge-CoverageEstimator $first, $first }; Id = 'SharedSeed'; Says = 'inflate the coverage*-Force' }
        @{ Command = { (Merge-CoverageEstimator $first, $second), $second | Merge-CoverageEstimator }; Id = 'SharedSeed'; Says = 'earlier merge' }
        @{ Command = { @() | Merge-CoverageEstimator }; Id = 'InputRequired'; Says = 'nothing to merge' }
        @{ Command = { Merge-CoverageEstimator (Get-CoverageEstimate $first) }; Id = 'ParameterArgumentTransformationError'; Says = '-AsEstimator' }
    ) {
        $Command | Should -Throw -ErrorId "$Id,*" -ExpectedMessage "*$Says*"
    }

    It 'merges a shared seed with -Force, up to counts past 2^32' {
        1..32 | ForEach-Object { $second = Merge-CoverageEstimator $second, $second -Force }
        $e = Get-CoverageEstimate $second
        $e.ItemCount, $e.DistinctCount | Should -Be 8589934592, 2
    }

    It 'gathers the estimators of ForEach-Object -Parallel' -Skip:$OnDesktop {
        $e = 1..3 | ForEach-Object -Parallel {
            Import-Module CvmCoverage
            1..($_ * 1000) | Measure-StreamCoverage { $_ } -BufferSize 100 -AsEstimator
        } | Merge-CoverageEstimator | Get-CoverageEstimate
        $e.ItemCount, $e.DistinctCount | Should -Be 6000, 3000
    }
}
