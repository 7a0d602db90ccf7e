BeforeDiscovery { . "$PSScriptRoot/Support.ps1" }
BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    . "$PSScriptRoot/Rotation.ps1"
    function Invoke-Run { Invoke-Captured { Measure-StreamCoverage -Path app* -Checkpoint seen.cvm -Template } }
    function Get-Count { (Invoke-Run).Output.ItemCount }
    function Get-Timed([int[]] $Numbers) { -join ($Numbers | ForEach-Object { "2026-03-02 08:00:{0:00} INFO line $_`n" -f ($_ % 60) }) }
}

Describe 'A checkpoint' {
    BeforeEach { Push-Location (New-Item "$TestDrive/$([guid]::NewGuid())" -ItemType Directory).FullName }
    AfterEach { Pop-Location }

    It 'counts a job that writes the same lines each day' {
        $counts = foreach ($day in 1..4) {
            Remove-Item "app-$($day - 2).log" -ErrorAction Ignore
            Add-Text "app-$day.log" (Get-Timed 1, 2)
            Get-Count
        }
        $counts | Should -Be 2, 4, 6, 8
    }

    It 'counts equal heartbeats across <Name>' -ForEach @(
        @{ Name = 'renames'; Rotate = { Move-Log } }
        @{ Name = 'copies'; Rotate = { Move-Log -Copy } }
        @{ Name = 'gzip'; Rotate = { Move-Log; Compress-Log app.log.1 } }
    ) {
        $counts = foreach ($day in 1..6) {
            if ($day -gt 1) { & $Rotate; Remove-Item app.log.2* }
            Add-Text app.log ("heartbeat ok`n" * 1440)
            Get-Count
        }
        $counts | Should -Be (1..6 | ForEach-Object { 1440 * $_ })
    }

    It 'counts the same timed line of three hosts' {
        $counts = foreach ($run in 1, 2) {
            'a', 'b', 'c' | ForEach-Object { Add-Text "app-$_.log" (Get-Timed $run) }
            Get-Count
        }
        $counts | Should -Be 3, 6
    }

    It 'knows a copy that ends in a stack frame' {
        Add-Text app.log ((Get-Timed (1..50)) + "   at Shop.Cart.Add()`n")
        $null = Get-Count
        Copy-Item app.log app.log.1
        Add-Text app.log (Get-Timed (51..54))
        Get-Count | Should -Be 55
    }

    It 'knows the packed copy of a padded file' {
        Add-Text app.log (Get-Timed (1..70)).PadRight(32KB, [char]0)
        $null = Get-Count
        Copy-Item app.log kept
        Compress-Log app.log
        Move-Item kept app.log
        (Get-Count), (Get-Count) | Should -Be 70, 70
    }

    It 'warns of a file that may be a copy, and counts it' {
        Add-Line app.log 5
        $null = Get-Count
        Copy-Item app.log apple.log
        $run = Invoke-Run
        $run.Output.ItemCount | Should -Be 10
        $run.Warnings | Should -BeLike '*counted twice*'
    }

    It 'reads the last line of an old rotation, though it has no end' {
        Add-Text app.log.1 "INFO a`nFATAL b"
        Add-Text app.log "INFO c`nINFO half"
        (Get-Item app.log.1).LastWriteTime = (Get-Date).AddDays(-3)
        (Get-Count), (Get-Count) | Should -Be 3, 3
    }

    It 'has one error for a line over the limit, and reads the rest' {
        Add-Text app.log "a`n$('x' * 17MB)`nb`n"
        $first = Invoke-Run
        Add-Text app.log "c`n"
        $second = Invoke-Run
        $first.ErrorIds, $first.Output.ItemCount, $second.ErrorIds.Count, $second.Output.ItemCount | Should -Be 'RecordTooLong', 2, 0, 3
    }

    It 'warns of a circular log' {
        Add-Text app.log (Get-Timed (1..2000))
        $null = Get-Count
        $file = [IO.File]::OpenWrite("$PWD/app.log")
        $file.Position = 30000
        $file.WriteByte(88)
        $file.Dispose()
        (Invoke-Run).Warnings | Should -BeLike '*circular*'
    }

    It 'is not saved under $WhatIfPreference' {
        Add-Line app.log 2
        & { $WhatIfPreference = $true; Get-Count } | Should -Be 2
        Get-ChildItem seen* | Should -BeNullOrEmpty
    }

    It 'counts events among which one has no RecordId, with a warning' {
        $events = $null, 2, 3 | ForEach-Object { [pscustomobject]@{ PSTypeName = 'System.Diagnostics.Eventing.Reader.EventLogRecord'; RecordId = $_; ProviderName = 'Disk'; Id = 7 } }
        $run = Invoke-Captured { $events | Measure-StreamCoverage -Checkpoint seen.cvm }
        $run.Output.ItemCount | Should -Be 3
        $run.Warnings | Should -BeLike '1 event had no RecordId*'
    }

    It 'dates a line of today rightly in a file whose time is stale' {
        $now = Get-Date
        Add-Text app.log ($now.ToString('MMM dd HH:mm:ss', [cultureinfo]::InvariantCulture) + " web1 shop[1]: Open`n")
        (Get-Item app.log).LastWriteTime = $now.AddDays(-10)
        (Select-CoverageItem -Path app.log -Entry).Time.Date | Should -Be $now.Date
    }

    It 'removes the drafts of killed runs, and no other file' {
        Add-Line app.log 1
        'cvm-0123abcd.tmp', 'cvm-notes.tmp' | ForEach-Object { (New-Item $_).LastWriteTime = (Get-Date).AddDays(-1) }
        $null = Get-Count
        (Get-ChildItem cvm-*).Name | Should -Be cvm-notes.tmp
    }
}
