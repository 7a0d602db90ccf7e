BeforeDiscovery { . "$PSScriptRoot/Support.ps1" }
BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    function Format-Count { ($input | ForEach-Object { "$($_.Name)=$($_.Count)" } | Sort-Object) -join '; ' }
    function Get-Utc([string] $Text) { [datetime]::SpecifyKind($Text, 'Utc') }

    $random = [Random]::new(1)
    $rows = 1..600 | ForEach-Object {
        $time = (Get-Utc 2026-03-02).AddSeconds($random.Next(4 * 3600))
        [pscustomobject]@{ time = $time.ToString('s') + 'Z'; user = "u$($random.Next(5))"; status = (200, 404, 500, 503)[$random.Next(4)]; url = "/p$($random.Next(9))" }
    }
    $sources = @{
        csv    = $rows | ConvertTo-Csv -NoTypeInformation
        json   = $rows | ForEach-Object { $_ | ConvertTo-Json -Compress }
        logfmt = $rows | ForEach-Object { "time=$($_.time) user=$($_.user) status=$($_.status) url=$($_.url)" }
        w3c    = @('#Fields: date time user status url') + ($rows | ForEach-Object { "$($_.time -replace 'T', ' ' -replace 'Z') $($_.user) $($_.status) $($_.url)" })
    }
    $sources.Keys | ForEach-Object { Set-Content "$TestDrive/rows.$_" $sources[$_] }
    function Measure-Row([string] $Source) {
        if ($Source -eq 'objects') { $rows | Measure-StreamCoverage @args } else { Measure-StreamCoverage -Path "$TestDrive/rows.$Source" @args }
    }
}

Describe 'Against Where-Object and Group-Object, on <_>' -ForEach 'csv', 'json', 'logfmt', 'w3c', 'objects' {
    BeforeAll { $source = $_ }

    It 'a hashtable keeps and drops the same items' {
        $expected = $rows | Where-Object { $_.status -like '5??' -and $_.user -notin 'u1', 'u2' }
        $estimate = Measure-Row $source url -Where @{ status = '5??' } -Except @{ user = 'u1', 'U2' }
        $estimate | Get-CoverageClass | Format-Count | Should -BeExactly ($expected | Group-Object url | Format-Count)
        $estimate.ExcludedCount | Should -Be (600 - $expected.Count)
    }

    It 'a script block does' {
        (Measure-Row $source url -Where { $_.status -eq 404 }).ItemCount | Should -Be ($rows | Where-Object status -EQ 404).Count
    }

    It 'a span of time does' {
        $estimate = Measure-Row $source url -After (Get-Utc '2026-03-02 01:00') -Before (Get-Utc '2026-03-02 03:00')
        $estimate | Get-CoverageClass | Format-Count | Should -BeExactly ($rows | Where-Object time -Match 'T0[12]' | Group-Object url | Format-Count)
    }

    It 'the groups are the same, the largest first' {
        $groups = Measure-Row $source url -GroupBy user
        $groups.ItemCount | Should -Be ($rows | Group-Object user | ForEach-Object Count | Sort-Object -Descending)
        foreach ($group in $groups) {
            $group | Get-CoverageClass | Format-Count | Should -BeExactly ($rows | Where-Object user -EQ $group.Group | Group-Object url | Format-Count)
        }
    }

    It 'the intervals are the same, in order' {
        (Measure-Row $source url -Interval 0:15).ItemCount | Should -Be ($rows | Group-Object { $_.time.Substring(11, 2) + [Math]::Floor($_.time.Substring(14, 2) / 15) } | Sort-Object Name | ForEach-Object Count)
    }
}

Describe 'Choosing' {
    It 'takes a regex on the text, before -Pattern' {
        $estimate = 'ok user=a', 'bad user=b', 'BAD user=c', 'bad test user=d' | Measure-StreamCoverage -Where bad -Except test -Pattern 'user=(\w+)'
        $estimate | Get-CoverageClass | Format-Count | Should -BeExactly 'b=1; c=1'
    }

    It 'takes the numbers of events as PowerShell users type them' {
        $path = "$PSScriptRoot/Events/Security.evtx"
        $events = Select-UncoveredItem (New-CoverageEstimator) -Path $path -WarningAction Ignore
        (Measure-StreamCoverage -Path $path -Where @{ Id = 4624, 4625 }).ItemCount | Should -Be ($events | Where-Object Id -In 4624, 4625).Count
        (Measure-StreamCoverage -Path $path -Where @{ Level = 0 }).ItemCount | Should -Be ($events | Where-Object Level -EQ 0).Count
    }

    It 'refuses <Says> with <Id>' -ForEach @(
        @{ Id = 'InvalidFilter'; Says = '@{'; Arguments = @{ Where = 'Status -eq 500' } }
        @{ Id = 'InvalidPattern'; Says = '-Where'; Arguments = @{ Where = '(' } }
        @{ Id = 'InvalidInterval'; Says = '1:00'; Arguments = @{ Interval = 1 } }
        @{ Id = 'InvalidTimeRange'; Says = '-After'; Arguments = @{ After = '2026-03-03'; Before = '2026-03-02' } }
    ) {
        { Measure-Row csv url @Arguments } | Should -Throw "*$Says*" -ErrorId "$Id,*"
    }

    It 'reports a key that no item has, and warns if nothing is left' {
        (Invoke-Captured { Measure-Row objects url -Where @{ state = 1 } }).ErrorIds | Should -Be PropertyNotFound
        (Invoke-Captured { Measure-Row csv url -Where @{ status = 1 } }).Warnings | Should -BeLike 'No item was chosen*'
    }

    It 'knows the file of an item, by path and piped' {
        $paths = (New-TestFile a.txt 'x\n'), (New-TestFile b.txt 'x\ny\n')
        (Measure-StreamCoverage -Path $paths -GroupBy PSChildName).Group | Should -Be 'b.txt', 'a.txt'
        (Get-Content $paths | Measure-StreamCoverage -GroupBy PSChildName).Group | Should -Be 'b.txt', 'a.txt'
    }
}

Describe 'Times' {
    It 'are compared as instants, for a bound of kind <Kind> in <Culture>' -ForEach @(
        @{ Kind = 'Utc'; Culture = 'de-DE' }, @{ Kind = 'Local'; Culture = 'th-TH' }, @{ Kind = 'Unspecified'; Culture = 'en-US' }
    ) {
        $bound = Get-Utc '2026-03-02 02:00'
        if ($Kind -ne 'Utc') { $bound = [datetime]::SpecifyKind($bound.ToLocalTime(), $Kind) }
        (Use-Culture $Culture { Measure-Row csv url -After $bound }).ItemCount | Should -Be ($rows | Where-Object time -Match 'T0[23]').Count
    }

    It 'lose no item and count none twice across the changes of daylight saving in <_>' -Tag Long -Skip:$OnWindows -ForEach 'Europe/Berlin', 'America/New_York', 'Australia/Lord_Howe' {
        $saved = $env:TZ
        try {
            $env:TZ = $_
            [TimeZoneInfo]::ClearCachedData()
            $times = 0..17519 | ForEach-Object { (Get-Utc 2026-01-10).AddMinutes(30 * $_) }
            Set-Content "$TestDrive/year.log" ($times | ForEach-Object { "$($_.ToString('s'))Z INFO tick" })
            $days = Measure-StreamCoverage -Path "$TestDrive/year.log" -Entry -Interval 1.00:00
            $days.ItemCount | Should -Be ($times | Group-Object { $_.ToLocalTime().ToString('yyyyMMdd') } | ForEach-Object Count)
            $days.Start.Hour | Select-Object -Unique | Should -Be 0
            (Measure-StreamCoverage -Path "$TestDrive/year.log" -Entry -Interval 0:30).Count | Should -Be 17520
        }
        finally {
            $env:TZ = $saved
            [TimeZoneInfo]::ClearCachedData()
        }
    }

    It 'get their year from the file, across New Year' {
        $path = New-TestFile syslog 'Dec 31 23:59:00 web1 cron[1]: old\nJan  1 00:01:00 web1 cron[1]: new\n'
        (Get-Item $path).LastWriteTime = '2026-01-01 00:02'
        (Measure-StreamCoverage -Path $path -Entry -Interval 1.00:00).Start | Should -Be ([datetime]'2025-12-31'), ([datetime]'2026-01-01')
    }

    It 'in an open order are an error until -TimeFormat or another date settles it' {
        $path = New-TestFile open.log '01/06/2026 08:00:00 INFO a\n'
        { Measure-StreamCoverage -Path $path -Entry -Interval 1:00 } | Should -Throw '*-TimeFormat*' -ErrorId 'AmbiguousTime,*'
        (Measure-StreamCoverage -Path $path -Entry -Interval 1:00 -TimeFormat 'dd/MM/yyyy HH:mm:ss').Start.Month | Should -Be 6
        Add-Content $path '01/13/2026 08:00:00 INFO a'
        (Measure-StreamCoverage -Path $path -Entry -Interval 1:00).Start.Day | Should -Be 6, 13
    }

    It 'that no item has are an error' {
        (Invoke-Captured { 'a' | Measure-StreamCoverage -After 2026-01-01 }).ErrorIds | Should -Be TimeNotFound
    }
}

Describe 'Groups' {
    It 'show as a table, and export as a row each' {
        $groups = Measure-Row csv url -GroupBy user
        ($groups | Format-View).Trim() -split "`n" | Should -HaveCount 7
        $table = $groups | ConvertTo-Csv -NoTypeInformation | ConvertFrom-Csv
        $table.Group | Should -Be $groups.Group
        $table[0].PSObject.Properties.Value | Should -Not -Match 'CvmCoverage|System\.'
    }

    It 'repeat with a seed, and merge' {
        $first, $second = 1, 2 | ForEach-Object { , (Measure-Row csv time -GroupBy user -Seed 5 -BufferSize 20) }
        $first.Coverage | Should -Be $second.Coverage
        ($first | Merge-CoverageEstimator).ItemCount | Should -Be 600
    }

    It 'have names that Tab completes for <_>' -ForEach '-GroupBy', '-TimeProperty' {
        $line = "Measure-StreamCoverage -Path '$TestDrive/rows.csv' $_ st"
        (TabExpansion2 $line $line.Length).CompletionMatches.CompletionText | Should -Be status
    }
}
