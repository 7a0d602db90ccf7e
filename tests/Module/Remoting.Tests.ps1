BeforeDiscovery {
    . "$PSScriptRoot/Support.ps1"
    . "$PSScriptRoot/SshServer.ps1"
}
BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    . "$PSScriptRoot/SshServer.ps1"
    $estimator = 1..5000 | Measure-StreamCoverage { $_ % 700 } -BufferSize 100 -Mode Precise -Seed 1 -AsEstimator
    $expected = Format-Everything $estimator
}

Describe 'An estimator arrives live' -Tag Slow {
    It 'through Export-Clixml, also inside another object' {
        $estimator, [pscustomobject]@{ Inner = @{ Estimator = $estimator } } | Export-Clixml TestDrive:/e.xml
        $plain, $outer = Import-Clixml TestDrive:/e.xml
        $plain, $outer.Inner.Estimator | Should -BeOfType CvmCoverage.CoverageEstimator
        Format-Everything $outer.Inner.Estimator | Should -BeExactly $expected
    }

    It 'from a job' {
        $e = 1..2 | ForEach-Object { Start-Job { 1..($using:_ * 100) | Measure-StreamCoverage { $_ } -AsEstimator } } | Receive-Job -Wait -AutoRemoveJob
        $e | Should -BeOfType CvmCoverage.CoverageEstimator
        ($e | Merge-CoverageEstimator | Get-CoverageEstimate).DistinctCount | Should -Be 200
    }

    It 'in a job that has imported the module' {
        Start-Job { $args[0].GetType().Name } -InitializationScript { Import-Module CvmCoverage } -ArgumentList $estimator | Receive-Job -Wait -AutoRemoveJob |
            Should -BeLike 'CoverageEstimator'
    }
}

Describe 'An estimator that arrived before the module was imported' -Tag Slow {
    It 'is accepted by every cmdlet, keeps what is added to it, and can be sent on' {
        $estimator | Export-Clixml "$TestDrive/early.xml"
        $result = Start-Job -ArgumentList "$TestDrive" {
            $early = Import-Clixml "$args/early.xml"
            $type = $early.pstypenames[0]
            $early | Export-CoverageEstimator "$args/early.cvm"
            'new' | Add-CoverageItem $early
            @{
                Type   = $type
                Counts = $early.ItemCount, ($early | Get-CoverageEstimate).ItemCount, ($early | Merge-CoverageEstimator).ItemCount, (Get-CoverageCurve $early)[-1].SampleSize
                Rows   = @(Get-CoverageSample $early).Count
            }
            $early
        } | Receive-Job -Wait -AutoRemoveJob
        $result[0].Type | Should -Be Deserialized.CvmCoverage.CoverageEstimator
        $result[0].Counts | Should -Be 5001, 5001, 5001, 5001
        $result[0].Rows | Should -BeGreaterThan 0
        ($result[1] | Get-CoverageEstimate).DistinctCount | Should -Be 701
        Format-Everything (Import-CoverageEstimator "$TestDrive/early.cvm") | Should -BeExactly $expected
    }

    It 'is refused, with the reason, if it was damaged on the way' {
        $damaged = [Management.Automation.PSSerializer]::Deserialize(([Management.Automation.PSSerializer]::Serialize($estimator) -replace '(<BA [^>]*>.{400})....', '$1'))
        { Get-CoverageEstimate $damaged } | Should -Throw -ErrorId 'ParameterArgumentTransformationError,*' -ExpectedMessage '*damaged*'
    }
}

Describe 'A result that has crossed' {
    It 'keeps its view: <_>' -ForEach 'Get-CoverageEstimate', 'Get-CoverageSample', 'Get-CoverageCurve' {
        & $_ $estimator | Export-Clixml TestDrive:/result.xml
        Import-Clixml TestDrive:/result.xml | Format-View | Should -BeExactly (& $_ $estimator | Format-View)
    }
}

Describe 'Over SSH' -Tag Slow -Skip:(-not $Sshd) {
    BeforeAll {
        $server = Start-SshServer "$TestDrive"
        $connection = $server.Connection
        $servers = 1..2 | ForEach-Object { New-PSSession @connection }
        . "$PSScriptRoot/Examples.ps1"
        Invoke-Command $servers { ${function:Get-WinEvent} = $args[0] } -ArgumentList "$WinEventStandIn"
    }
    AfterAll {
        if ($servers) { Remove-PSSession $servers }
        if ($server) { $server.Process.Kill($true) }
    }

    It 'the fleet query works as written' {
        $e = Invoke-Command $servers { Get-WinEvent System | Measure-StreamCoverage ProviderName, Id -AsEstimator } |
            Merge-CoverageEstimator | Get-CoverageEstimate
        $e.ItemCount, $e.DistinctCount | Should -Be 6000, 100
    }

    It 'so does the recipe for a fleet' {
        $e, $rows = & (Get-Recipe Fleet)
        $e.ItemCount, $rows.Count, $rows[0].StreamCount | Should -Be 6000, 10, 60
    }

    It 'an estimator goes there and back' {
        $back = Invoke-Command $servers[0] { $e = $using:estimator; 'new' | Add-CoverageItem $e; $e }
        $back.ItemCount, (Get-CoverageEstimate $back).DistinctCount | Should -Be 5001, 701
        'newer' | Add-CoverageItem $back
        @($back.ItemCount) + (Invoke-Command $servers[0] { $args[0].GetType().Name; $args[0].ItemCount } -ArgumentList $back) -join ' ' | Should -Be '5002 CoverageEstimator 5002'
    }

    It 'an example goes neither there in an estimator, nor back in a class' {
        $here = 'Signed in with token=hunter2x9' | Measure-StreamCoverage -Template -AsEstimator
        Invoke-Command $servers[0] { Get-CoverageClass $using:here | ForEach-Object { "$($_.Name)|$($_.Example)" } } | Should -Be 'Signed in with token=<*>|'
        $class = Invoke-Command $servers[0] { 'Signed in with token=hunter2x9' | Measure-StreamCoverage -Template | Get-CoverageClass }
        "$($class.Name)|$($class.Example)" | Should -Be 'Signed in with token=<*>|'
    }

    It 'an estimate keeps its view' {
        Invoke-Command $servers[0] { 1, 2 | Measure-StreamCoverage } | Format-View | Should -Match 'Coverage +: 100.0 % \(exact'
    }
}
