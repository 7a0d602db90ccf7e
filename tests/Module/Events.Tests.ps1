BeforeDiscovery { . "$PSScriptRoot/Support.ps1" }
BeforeAll {
    . "$PSScriptRoot/Support.ps1"

    # Made up: the first 300 of the engine tests' logons, of which every tenth failed.
    $log = "$PSScriptRoot/Events/Security.evtx"

    function New-Event([int] $Id, [string] $Xml) {
        [pscustomobject]@{ PSTypeName = 'System.Diagnostics.Eventing.Reader.EventLogRecord'; ProviderName = 'Shop'; Id = $Id; Message = "Event $Id"; Xml = $Xml } |
            Add-Member ScriptMethod ToXml { "<Event xmlns='http://schemas.microsoft.com/win/2004/08/events/event'><System/>$($this.Xml)</Event>" } -PassThru
    }
}

Describe 'An .evtx file' {
    It 'has ProviderName, Id for its classes, whether named, piped, packed or matched by a wildcard' {
        $packed = [IO.Compression.GZipStream]::new([IO.File]::Create("$TestDrive/old.evtx.gz"), [IO.Compression.CompressionMode]::Compress)
        $packed.Write([IO.File]::ReadAllBytes($log), 0, (Get-Item $log).Length)
        $packed.Dispose()
        $ways = (Measure-StreamCoverage -Path $log), (Get-Item $log | Measure-StreamCoverage), (Measure-StreamCoverage -Path TestDrive:/*.gz)
        foreach ($estimate in $ways) {
            ($estimate | Get-CoverageClass | ForEach-Object { "$($_.Name)=$($_.Count)" }) -replace 'Microsoft-Windows-' |
                Should -Be 'Security-Auditing, 4624=142', 'Security-Auditing, 4634=128', 'Security-Auditing, 4625=30'
        }
    }

    It 'gives a script block the same values as it gives names' {
        $named = Measure-StreamCoverage -Path $log TimeCreated, Keywords, EventData.TargetUserName
        (Measure-StreamCoverage -Path $log { $_.TimeCreated }, { $_.Keywords }, { $_.EventData.TargetUserName } | Compare-CoverageEstimator $named).Coverage | Should -Be 1
    }

    It 'has the values of an event for its example' {
        (Measure-StreamCoverage -Path $log | Get-CoverageClass)[-1].Example | Should -BeLike '2026-03-0? ??:??:12 4625 *TargetUserName=*(Microsoft-Windows-Security-Auditing)'
    }

    It 'is counted in Fast mode' {
        $estimate = Measure-StreamCoverage -Path $log -Mode Fast -BufferSize 100 -Seed 1
        $estimate.ItemCount, $estimate.SampleClassCount | Should -Be 300, 3
    }

    It 'gives Select-UncoveredItem events, which can be measured again' {
        $failed = Select-UncoveredItem (4624, 4634 | Measure-StreamCoverage) Id -Path $log
        $failed.RecordId | Should -Be (1..30 | ForEach-Object { 10 * $_ })
        ($failed | Measure-StreamCoverage | Get-CoverageClass).Name | Should -Be 'Microsoft-Windows-Security-Auditing, 4625'
        ($failed | Measure-StreamCoverage EventData.TargetUserName).DistinctCount | Should -Be 3
    }

    It 'says what to use for <Name>' -ForEach @(
        @{ Name = 'Message'; Says = 'ProviderName, Id' }
        @{ Name = 'LevelDisplayName'; Says = 'Use Level' }
        @{ Name = 'Properties'; Says = 'EventData.<name>' }
        @{ Name = 'EventData.TargetUser'; Says = 'EventData.TargetUserName' }
    ) {
        $result = Invoke-Captured { Measure-StreamCoverage -Path $log $Name }
        $result.ErrorIds, $result.Output.Count | Should -Be PropertyNotFound, 0
        $result.Errors | Should -BeLike "*$Says*"
    }

    It 'that is cut short gives its whole events, and one error' {
        [IO.File]::WriteAllBytes("$TestDrive/cut.evtx", [IO.File]::ReadAllBytes($log)[0..99999])
        $result = Invoke-Captured { Measure-StreamCoverage -Path TestDrive:/cut.evtx }
        $result.ErrorIds | Should -Be DamagedEventLog
        $result.Output.ItemCount | Should -BeGreaterThan 100
        $result.Errors | Should -BeLike "*lost $(300 - $result.Output.ItemCount) events*"
    }

    It 'that its holder will not share is an error that names the other ways' -Skip:(-not $OnWindows) {
        $holder = [IO.File]::Open((Copy-Item $log $TestDrive -PassThru).FullName, 'Open', 'ReadWrite', 'None')
        try { $result = Invoke-Captured { Measure-StreamCoverage -Path $holder.Name } }
        finally { $holder.Dispose() }
        $result.ErrorIds | Should -Be FileUnreadable
        $result.Errors | Should -BeLike '*Get-WinEvent*wevtutil epl*'
    }

    It 'offers its names to Tab' {
        $line = "Measure-StreamCoverage -Path '$log' -Property EventData.Target"
        (TabExpansion2 $line $line.Length).CompletionMatches.CompletionText | Should -Be EventData.TargetUserName, EventData.TargetDomainName
    }
}

Describe 'A piped event' {
    It 'has ProviderName, Id for its class, and its message for an example' {
        $class = New-Event 7 | Measure-StreamCoverage | Get-CoverageClass
        $class.Name, $class.Example | Should -Be 'Shop, 7', 'Event 7'
    }

    It 'has <Name> from its XML' -ForEach @(
        @{ Name = 'EventData.User'; Xml = "<EventData><Data Name='Other'>x</Data><Data Name='User'>a &amp; b</Data></EventData>" }
        @{ Name = 'EventData.1'; Xml = '<EventData><Data>x</Data><Data>a &amp; b</Data></EventData>' }
        @{ Name = 'UserData.User'; Xml = "<UserData><Cleared xmlns='urn:x'><User>a &amp; b</User></Cleared></UserData>" }
    ) {
        New-Event 7 $Xml | Measure-StreamCoverage $Name | Format-Sample | Should -BeExactly 'a & b=1'
    }

    It 'is pointed from Properties to EventData' {
        $record = New-Event 7 "<EventData><Data Name='User'>a</Data></EventData>" | Add-Member Properties ([Collections.Generic.List[object]]@([object]::new())) -PassThru
        { $record | Measure-StreamCoverage Properties } | Should -Throw -ErrorId 'ValueHasNoText,*' -ExpectedMessage '*EventData.User*'
    }
}

Describe 'Real event logs' -Skip:$NoData {
    It '<File> has <Events> events in <Classes> classes' -ForEach @(
        @{ File = 'system-7601'; Events = 5009; Classes = 63; Levels = '1 2 3 4' }
        @{ File = 'pnp-dirty'; Events = 227; Classes = 5; Levels = '2 3 4' }
        @{ File = 'empty'; Events = 0; Classes = 0; Levels = '' }
        @{ File = 'capi2-nested'; Events = 340; Classes = 13; Levels = '2 4' }
        @{ File = 'forwarded'; Events = 1; Classes = 1; Levels = '4' }
        @{ File = 'exported'; Events = 4; Classes = 2; Levels = '2' }
    ) {
        $result = Invoke-Captured { Measure-StreamCoverage -Path "$DataFolder/evtx/$File.evtx" }
        $result.Output.ItemCount, @($result.Output | Get-CoverageClass).Count, $result.Errors.Count | Should -Be $Events, $Classes, 0
        "$((Measure-StreamCoverage Level -Path "$DataFolder/evtx/$File.evtx" 3>$null | Get-CoverageClass).Name | Sort-Object)" | Should -Be $Levels
    }
}

Describe 'The real Get-WinEvent' -Skip:($OnWine -or -not $OnWindows) {
    BeforeAll {
        wevtutil epl System "$TestDrive\System.evtx"
        $events = Get-WinEvent -Path "$TestDrive\System.evtx" -ErrorAction SilentlyContinue
    }

    It 'has the classes that Group-Object finds' {
        ($events | Measure-StreamCoverage ProviderName, Id).DistinctCount | Should -Be @($events | Group-Object ProviderName, Id).Count
        ($events | Measure-StreamCoverage).DistinctCount | Should -Be @($events | Group-Object ProviderName, Id).Count
    }

    It 'gives each event the <_> that the file gives it' -ForEach (-split @'
ProviderName ProviderId Id Qualifiers Version Level Task Opcode Keywords TimeCreated MachineName LogName UserId
ProcessId ThreadId ActivityId RelatedActivityId EventData.param1
'@) {
    $piped = $events | Measure-StreamCoverage RecordId, $_ -CaseSensitive -ClassLimit 1000000
    $change = Measure-StreamCoverage -Path "$TestDrive\System.evtx" RecordId, $_ -CaseSensitive -ClassLimit 1000000 | Compare-CoverageEstimator $piped
    $change.ItemCount | Should -Be $events.Count
    $change.NewClasses + $change.MissingClasses | Select-Object -First 10 | Should -BeNullOrEmpty
}
}
