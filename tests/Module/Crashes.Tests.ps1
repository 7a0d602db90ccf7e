# These take minutes or need other programs, so they are tagged Long, which CI runs.
BeforeDiscovery { . "$PSScriptRoot/Support.ps1" }
BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    . "$PSScriptRoot/Rotation.ps1"
}

Describe 'A checkpoint' -Tag Long {
    BeforeEach { Push-Location (New-Item "$TestDrive/$([guid]::NewGuid())" -ItemType Directory).FullName }
    AfterEach { Pop-Location }

    It 'counts each line once under logrotate, with seed <_>' -ForEach (1..10) {
        Test-RandomRotation -Seed $_ -Steps 80 -Rotate {
            param($Copy)
            Set-Content rotate.conf "$PWD/app.log {", 'rotate 99', 'compress', 'delaycompress', $(if ($Copy) { 'copytruncate' } else { 'create' }), '}'
            chmod 644 rotate.conf
            /usr/sbin/logrotate --force --state rotate.state rotate.conf
            $LASTEXITCODE | Should -Be 0
        }
    }

    It 'is true after each of 200 kills' {
        $random = [Random]::new(1)
        $script:Written = 0
        Add-Line app.log 1

        # It appends and runs without end, so that a kill falls in a read, in a save or between the two.
        $loop = "Import-Module CvmCoverage; for (`$run = 0; ; `$run++) { [IO.File]::AppendAllText('$PWD/app.log', `"`$PID `$run``n`");" +
            " `$null = Measure-StreamCoverage -Path '$PWD/app.log' -Checkpoint '$PWD/state.cvm' -WarningAction Ignore; if (-not `$run) { 'running' } }"
        $program, $rest = @(Get-PwshCommand) + '-NoProfile', '-EncodedCommand', (ConvertTo-EncodedCommand $loop)
        foreach ($kill in 1..200) {
            $start = [Diagnostics.ProcessStartInfo]::new($program, "$rest")
            $start.RedirectStandardOutput = $true
            $process = [Diagnostics.Process]::Start($start)
            $process.StandardOutput.ReadLine() | Should -Be running
            Start-Sleep -Milliseconds $random.Next(60)
            $process.Kill()
            $process.WaitForExit()
            (Measure-Log).ItemCount | Should -Be ([IO.File]::ReadAllLines("$PWD/app.log").Count)
        }
    }

    It 'stays as it was if the save cannot be written whole' {
        $script:Written = 0
        Add-Line app.log 5
        $null = Measure-Log
        Add-Line app.log 3000

        # A limit on the size of files stands in for a full disk.
        $run = ConvertTo-EncodedCommand "try { `$null = Measure-StreamCoverage -Path '$PWD/app.log' -Checkpoint '$PWD/state.cvm' -ErrorAction Stop } catch { `$_.FullyQualifiedErrorId }"
        bash -c 'trap "" XFSZ; ulimit -f 4; DOTNET_EnableWriteXorExecute=0 exec "$@"' - @(Get-PwshCommand) -NoProfile -OutputFormat Text -EncodedCommand $run | Should -BeLike 'SaveFailed*'
        (Import-CoverageEstimator state.cvm).ItemCount, (Measure-Log).ItemCount | Should -Be 5, 3005
    }
}
