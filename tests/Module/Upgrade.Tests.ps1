BeforeDiscovery { . "$PSScriptRoot/Support.ps1" }
BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    $saved = "$PSScriptRoot/Format3"
    $log = "$saved/upgrade.log"
}

# The last release that wrote format 3 made these files of upgrade.log. They must never change.
Describe 'What version 1 of the entry rules has saved' {
    BeforeEach { Push-Location (New-Item "$TestDrive/$([guid]::NewGuid())" -ItemType Directory).FullName }
    AfterEach { Pop-Location }

    It '<_> knows its log, but for the entries that were swallowed' -ForEach 'upgrade.cvm', 'upgrade.txt' {
        $baseline = "$saved/$_"
        $run = Invoke-Captured { Measure-StreamCoverage -Path $log -Entry | Compare-CoverageEstimator $baseline }
        $run.Output.NewClasses.Name | Should -Be 'Error: CS0103: No name'
        $run.Output.ChangedClasses + $run.Output.MissingClasses | Should -BeNullOrEmpty
        $run.Warnings | Should -BeLike '*version 1*-Append*'
        (Select-UncoveredItem $baseline -Path $log -Entry -WarningAction Ignore).Kind | Should -Be 'Error: CS0103: No name'
        (Measure-StreamCoverage -Path $log -EntryVersion 1 | Compare-CoverageEstimator $baseline).NewClassCount | Should -Be 0
    }

    It 'knows it through a save too, and still shows a surge' {
        $surge = , '2026-03-02 09:00:00 INFO [main] (a) [b] Open' * 900
        @(Get-Content $log) + $surge | Measure-StreamCoverage -Entry | Export-CoverageEstimator now.cvm
        $change = Import-CoverageEstimator now.cvm | Compare-CoverageEstimator "$saved/upgrade.cvm" -WarningAction Ignore
        $change.NewClassCount, $change.ChangedClasses.Name | Should -Be 1, 'Information: Open'
    }

    It 'a text baseline gets the new names, and keeps the old' {
        Copy-Item "$saved/upgrade.txt" known.txt
        (Invoke-Captured { Measure-StreamCoverage -Path $log -Entry | Export-CoverageBaseline known.txt -Append }).Warnings | Should -BeNullOrEmpty
        Get-Content "$saved/upgrade.txt" | Should -BeIn (Get-Content known.txt)
        (Get-Content known.txt) -match 'CS0103|: Disk' | Should -HaveCount 2
    }

    It 'an estimator goes on with its rules, and a merge with others warns' {
        $old = Import-CoverageEstimator "$saved/upgrade.cvm"
        (Invoke-Captured { Add-CoverageItem $old -Path $log -Entry }).Warnings | Should -BeNullOrEmpty
        (Get-CoverageClass $old).Name | Sort-Object | Should -Be ((Import-CoverageEstimator "$saved/upgrade.cvm" | Get-CoverageClass).Name | Sort-Object)
        (Invoke-Captured { $old, (Measure-StreamCoverage -Path $log -Entry) | Merge-CoverageEstimator }).Warnings | Should -BeLike '*version 1*version 2*'
    }

    It '-Unique does not tell again what it has told' {
        Copy-Item "$saved/upgrade-alerts.cvm" alerts.cvm
        $text = [IO.File]::ReadAllText($log)
        [IO.File]::WriteAllText("$PWD/app.log", $text + $text)
        (Get-Item app.log).LastWriteTime = (Get-Date).AddMinutes(-1)
        $before = (Import-CoverageEstimator alerts.cvm).ItemCount
        (Select-UncoveredItem (New-CoverageEstimator) -Path app.log -Entry -Unique -Checkpoint alerts.cvm).Kind | Should -Be 'Error: CS0103: No name'
        (Import-CoverageEstimator alerts.cvm).ItemCount | Should -Be (2 * $before)
    }
}

Describe 'Format 4' {
    It 'opens whole' {
        $change = Import-CoverageEstimator "$PSScriptRoot/Format4/upgrade.cvm" | Compare-CoverageEstimator "$saved/upgrade.txt" -WarningAction Ignore
        $change.ItemCount, $change.NewClassCount | Should -Be 70, 1
        $change = Measure-StreamCoverage -Path $log -Entry | Compare-CoverageEstimator "$PSScriptRoot/Format4/upgrade.txt"
        $change.BaselineItemCount, $change.NewClassCount | Should -Be 70, 0
        $checkpoint = Copy-Item "$PSScriptRoot/Format4/checkpoint.cvm" $TestDrive -PassThru
        (Import-CoverageEstimator $checkpoint.FullName).ItemCount | Should -Be 70
        (Measure-StreamCoverage -Path "$PSScriptRoot/Loggers/pino.log" -Entry -Checkpoint $checkpoint.FullName).ItemCount | Should -Be 78
    }
}
