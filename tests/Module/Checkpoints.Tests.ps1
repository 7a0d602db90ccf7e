BeforeDiscovery { . "$PSScriptRoot/Support.ps1" }
BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    . "$PSScriptRoot/Rotation.ps1"
}

Describe 'A checkpoint' {
    BeforeEach { Push-Location (New-Item "$TestDrive/$([guid]::NewGuid())" -ItemType Directory).FullName }
    AfterEach { Pop-Location }

    It 'counts each line once across <Name>' -ForEach @(
        @{ Name = 'a rename'; Steps = { Add-Line app.log 2; Move-Log; Add-Line app.log 9 } }
        @{ Name = 'a copy and truncate, and growth past the old position'; Steps = { Add-Line app.log 2; Move-Log -Copy; Add-Line app.log 90 } }
        @{ Name = 'two rotations'; Steps = { 1, 2 | ForEach-Object { Add-Line app.log 2; Move-Log; Add-Line app.log 1 } } }
        @{ Name = 'lines written after the rename'; Steps = { Move-Log; Add-Line app.log 1; $null = Measure-Log; Add-Line app.log.1 3 } }
        @{ Name = 'gzip'; Steps = { Add-Line app.log 2; Move-Log; Compress-Log app.log.1; Add-Line app.log 1 } }
        @{ Name = 'NULs after a truncation'; Steps = { $size = (Get-Item app.log).Length; Move-Log -Copy; Add-Text app.log ("`0" * $size); Add-Line app.log 3 } }
        @{ Name = 'an empty file'; Steps = { Move-Log; $null = Measure-Log; Add-Line app.log 1 } }
        @{ Name = 'a file that is deleted and made again'; Steps = { Remove-Item app.log; Add-Line app.log 7 } }
    ) {
        $script:Written = 0
        Add-Line app.log 5
        (Measure-Log).ItemCount | Should -Be 5
        & $Steps
        1, 2 | ForEach-Object { Measure-Log } | ForEach-Object { $_.ItemCount, $_.DistinctCount | Should -Be $Written, $Written }
    }

    It 'counts each line once in random sequences, with seed <_>' -ForEach (1..6) {
        Test-RandomRotation -Seed $_ -Rotate { param($Copy) Move-Log -Copy:$Copy; if (Test-Path app.log.2) { Compress-Log app.log.2 } }
    }

    It 'tells apart files that begin alike, and keeps the header of each' {
        $banner = "#Software: $('x' * 9000)`n#Fields: a b`n"
        Add-Text app.log.1 "${banner}1 x`n"
        Add-Text app.log $banner
        $null = Measure-Log b
        Add-Text app.log "2 y`n#Fields: b a`nz 3`n"
        $null = Measure-Log b
        Add-Text app.log "z 4`n"
        Measure-Log b | Format-Sample | Should -BeExactly 'z=2; x=1; y=1'
    }

    It 'waits for the rest of <Name>, wherever it is cut' -ForEach @(
        @{ Name = 'a CSV row'; Text = "a,b`n1,x`n2,`"y`nz`"`n3,x`n"; Encoding = 'utf-8' }
        @{ Name = 'a UTF-16 character'; Text = "$([char]0xFEFF)a,b`n1,x`n2,$([char]0xD83D)$([char]0xDE00)`n3,x`n"; Encoding = 'utf-16' }
        @{ Name = 'a JSON record'; Text = "{`"b`":`"x`"}`n{`n `"b`":`"y`"`n}`n{`"b`":`"x`"}`n"; Encoding = 'utf-8' }
    ) {
        $bytes = [Text.Encoding]::GetEncoding($Encoding).GetBytes($Text)
        foreach ($length in 1..$bytes.Length) {
            [IO.File]::WriteAllBytes("$PWD/app.log", $bytes[0..($length - 1)])
            $result = Invoke-Captured { Measure-Log b }
        }
        $result.Output | Format-Sample | Should -BeExactly (Measure-StreamCoverage -Path app.log b | Format-Sample)
    }

    It 'passes on a new kind once, whole and with its line' {
        Set-Content known.txt 'Information: fine'
        $job = { Select-UncoveredItem known.txt -Path app.log* -Entry -Unique -Checkpoint alerts.cvm }
        Add-Text app.log "INFO fine`n"
        & $job | Should -BeNullOrEmpty
        Add-Text app.log "ERROR lost 1`n  more`nERROR lost 2`n"
        (& $job).Text | Should -BeExactly "ERROR lost 1`n  more"
        Add-Text app.log "ERROR lost 3`n"
        & $job | Should -BeNullOrEmpty
    }

    It 'knows the line number in mid-file' {
        Add-Text app.log "INFO a`nINFO a`n"
        $null = Measure-Log -Entry
        Add-Text app.log "INFO b`n"
        (Measure-Log -Entry | Get-CoverageClass)[1].LineNumber | Should -Be 3
    }

    It 'loses nothing to Select-Object -First' {
        Add-Text app.log "a`nb`nc`n"
        $job = { Select-UncoveredItem ('x' | Measure-StreamCoverage) -Path app.log -Checkpoint alerts.cvm }
        & $job | Select-Object -First 1 | Should -Be a
        (& $job)[-2, -1] | Should -Be b, c
    }

    It 'reads later what it could not read now' {
        Add-Text app.log "a`n"
        [IO.File]::WriteAllBytes("$PWD/app.log.1", [byte[]](0..255))
        (Invoke-Captured { Measure-Log }).ErrorIds | Should -Be BinaryFile
        [IO.File]::WriteAllText("$PWD/app.log.1", "b`n")
        (Measure-Log).ItemCount | Should -Be 2
    }

    It 'is an estimator, and refuses damage, other parameters and items with no position' {
        Add-Text app.log "a`n"
        $null = Measure-Log
        (Import-CoverageEstimator state.cvm).ItemCount | Should -Be 1
        'a', 'b' | Select-UncoveredItem state.cvm | Should -Be b
        { Measure-Log -Template } | Should -Throw -ErrorId 'CheckpointMismatch,*'
        { 'a' | Measure-StreamCoverage -Checkpoint other.cvm } | Should -Throw -ErrorId 'PositionRequired,*'
        [IO.File]::WriteAllBytes("$PWD/state.cvm", [IO.File]::ReadAllBytes("$PWD/state.cvm")[0..40])
        { Measure-Log } | Should -Throw -ErrorId 'DamagedEstimator,*'
    }

    It 'stays small while files come and go' -Tag Long {
        $sizes = foreach ($hour in 1..200) {
            Remove-Item app.log*
            Add-Text "app.log.$(1000 + $hour)" "tick $hour`n"
            $estimate = Measure-Log -Template -BufferSize 10
            (Get-Item state.cvm).Length
        }
        $estimate.ItemCount | Should -Be 200
        $sizes[-1] | Should -BeLessThan (1.05 * $sizes[99])
    }

    It 'counts each event once: newest first, from several logs, and after a clearing' {
        function Measure-Event([int[]] $Numbers, [string[]] $Machines = 'a', [int] $Day = 0) {
            $events = foreach ($number in $Numbers) {
                foreach ($machine in $Machines) {
                    [pscustomobject]@{
                        PSTypeName = 'System.Diagnostics.Eventing.Reader.EventLogRecord'; MachineName = $machine; LogName = 'System'
                        RecordId = $number; ProviderName = 'Disk'; Id = 7; TimeCreated = ([datetime]'2026-03-02').AddDays($Day).AddSeconds($number)
                    }
                }
            }
            ($events | Measure-StreamCoverage -Checkpoint events.cvm).ItemCount
        }
        (Measure-Event (50..1)), (Measure-Event (80..30)), (Measure-Event (90..71) a, b), (Measure-Event (5..1) -Day 1), (Measure-Event (7..1) -Day 1) |
            Should -Be 50, 80, 110, 115, 117
    }

    It 'counts the events of a second export once' {
        $counts = foreach ($name in 'a.evtx', 'b.evtx') {
            Copy-Item "$PSScriptRoot/Events/Security.evtx" $name
            (Measure-StreamCoverage -Path *.evtx -Checkpoint events.cvm).ItemCount
        }
        $counts | Should -Be 300, 300
    }
}

Describe '-Wait' {
    BeforeEach {
        Push-Location (New-Item "$TestDrive/$([guid]::NewGuid())" -ItemType Directory).FullName
        $shell = [powershell]::Create()
        $output = [Management.Automation.PSDataCollection[psobject]]::new()
        function Start-Tail([string] $Command) {
            $null = $shell.AddScript("Import-Module CvmCoverage; Set-Location '$PWD'; $Command")
            $null = $shell.BeginInvoke([Management.Automation.PSDataCollection[psobject]]::new(), $output)
        }
        function Wait-Output([int] $Count) {
            for ($tries = 0; $output.Count -lt $Count -and $tries -lt 1200; $tries++) { Start-Sleep -Milliseconds 50 }
        }
    }
    AfterEach {
        $shell.Dispose()
        Pop-Location
    }

    It 'follows a rotation, holds its checkpoint, and goes on from it after a stop' {
        Set-Content known.txt x
        Add-Text app.log "a`n"
        Start-Tail 'Select-UncoveredItem known.txt -Path app.log -Wait -Checkpoint tail.cvm'
        Wait-Output 1
        { Select-UncoveredItem known.txt -Path app.log -Checkpoint tail.cvm } | Should -Throw -ErrorId 'CheckpointInUse,*'
        Add-Text app.log "b`n"
        Move-Log
        Add-Text app.log "c`n"
        Wait-Output 3
        Start-Sleep -Milliseconds 500
        $shell.Stop()
        @($output) | Sort-Object | Should -Be a, b, c
        Add-Text app.log "d`n"
        Select-UncoveredItem known.txt -Path app.log* -Checkpoint tail.cvm | Should -Be d
    }

    It 'finds a file under any new name, and its successor' {
        Set-Content known.txt x
        Add-Text live.log "a`n"
        Start-Tail 'Select-UncoveredItem known.txt -Path live.log -Wait'
        Wait-Output 1
        [IO.File]::AppendAllText("$PWD/live.log", "b`n")
        [IO.File]::Move("$PWD/live.log", "$PWD/gone.log")
        Wait-Output 2
        Add-Text live.log "c`n"
        Wait-Output 3
        $shell.Stop()
        @($output) | Should -Be a, b, c
    }

    It 'gives running estimates, and takes in new files' {
        Add-Text a.log "a`nb`n"
        Start-Tail 'Measure-StreamCoverage -Path *.log -Wait -ReportEvery 2'
        Wait-Output 1
        Add-Text b.log "c`nd`n"
        Wait-Output 2
        $output[0].ItemCount, $output[1].ItemCount | Should -Be 2, 4
    }

    It 'is not needed to stop a read of an idle named pipe' -Skip:($OnWindows -or $PortableBuild) {
        mkfifo idle
        Start-Tail "'started'; Measure-StreamCoverage -Path idle"
        Wait-Output 1
        Start-Sleep -Milliseconds 500
        $shell.BeginStop($null, $null).AsyncWaitHandle.WaitOne(30000) | Should -BeTrue
    }

    It 'is not needed to read a log that its writer has locked' -Skip:(-not $IsLinux -or $PortableBuild) {
        Add-Text app.log "a`n"
        $lock = [IO.File]::Open("$PWD/app.log", 'Open', 'Write', 'None')
        try { (Measure-StreamCoverage -Path app.log).ItemCount | Should -Be 1 } finally { $lock.Dispose() }
    }
}
