BeforeDiscovery { . "$PSScriptRoot/Support.ps1" }
BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    $nothing = New-CoverageEstimator
    function Get-Entry([string] $Path) { Select-UncoveredItem $nothing -Path $Path -Entry -WarningAction Ignore }
    function Format-Count { ($input | Get-CoverageClass | ForEach-Object { "$($_.Name)=$($_.Count)" }) -join '; ' }
}

# Each file in Loggers is what that logger printed for one small program: three notes from one statement, a warning,
# two failures in find, a message of several lines, and a failure in reserve that another exception wraps.
Describe 'The output of a real logger' {
    It '<_.BaseName> has the entries that were written, by path and piped' -ForEach @(Get-ChildItem "$PSScriptRoot/Loggers" -Exclude *-crash.log) {
        $classes = Measure-StreamCoverage -Path $_.FullName -EntryVersion 1 | Get-CoverageClass
        $classes | ForEach-Object Count | Should -Be 3, 2, 1, 1, 1
        $classes[1].Name | Should -BeLike '*find)'
        @($classes.Name -like '*reserve)').Count | Should -Be 1
        Get-Content $_.FullName | Measure-StreamCoverage -Entry | Format-Count | Should -BeExactly (Measure-StreamCoverage -Path $_.FullName -Entry | Format-Count)
    }

    It '<_.BaseName> has the same in version 2, but for the unindented lines of its query' -ForEach @(Get-ChildItem "$PSScriptRoot/Loggers" -Exclude *-crash.log) {
        $classes = Measure-StreamCoverage -Path $_.FullName -Entry -Except '^(SELECT|FROM|WHERE)' | Get-CoverageClass
        $classes | ForEach-Object Count | Should -Be 3, 2, 1, 1, 1
        $classes[1].Name | Should -BeLike '*find)*'
        @($classes.Name -like '*reserve)*').Count | Should -Be 1
    }

    It '<_.BaseName> ends in a fatal entry with its cause' -ForEach @(Get-ChildItem "$PSScriptRoot/Loggers/*-crash.log") {
        $entries = Get-Entry $_.FullName
        $entries.Count, $entries[1].Level | Should -Be 2, 'Fatal'
        $entries[1].Place | Should -Not -BeNullOrEmpty
    }
}

Describe '-Entry' {
    It 'passes on the whole entry, with its properties' {
        $text = '2026-03-02 08:00:00Z ERR Order 7 failed\nSystem.IO.IOException: gone\n   at System.IO.File.Open()\n   at Shop.Orders.Save() in Orders.cs:line 4'
        $entry = Get-Entry (New-TestFile one.log "$text\n")
        $entry.Level, $entry.Message, $entry.Exception, $entry.Place | Should -BeExactly 'Error', 'Order 7 failed', 'System.IO.IOException', 'Shop.Orders.Save'
        $entry.Text | Should -BeExactly (Expand-Escape $text)
        $entry.Time.ToUniversalTime() | Should -Be ([datetime]'2026-03-02 08:00')
    }

    It 'makes <Kinds> of <First> and <Second>' -ForEach @(
        @{ Kinds = 2; First = 'GET /a responded 200'; Second = 'GET /a responded 500' }
        @{ Kinds = 2; First = 'failed with 0x80070005'; Second = 'failed with 0x80070002' }
        @{ Kinds = 2; First = 'got ORA-00942'; Second = 'got ORA-01017' }
        @{ Kinds = 2; First = 'ended with exit code 1'; Second = 'ended with exit code 137' }
        @{ Kinds = 2; First = 'user is locked'; Second = 'user is unknown' }
        @{ Kinds = 1; First = 'took 200 ms'; Second = 'took 500 ms' }
        @{ Kinds = 1; First = 'ids (1, 2, 3)'; Second = 'ids 4' }
        @{ Kinds = 1; First = 'paid {"user":"ann"}'; Second = 'paid {"user":"bob"}' }
    ) {
        ("2026-03-02 08:00:00 INFO $First", "2026-03-02 09:00:00 INFO $Second" | Measure-StreamCoverage -Entry).DistinctCount | Should -Be $Kinds
    }

    It 'takes off the envelope of <Name>' -ForEach @(
        @{ Name = 'a container runtime'; Text = '2026-03-02T08:00:00.1Z stdout P ERROR Disk \n2026-03-02T08:00:00.2Z stdout F is full\n' }
        @{ Name = 'Docker'; Text = '{"log":"ERROR Disk ","stream":"stdout","time":"2026-03-02T08:00:00Z"}\n{"log":"is full\\n","stream":"stdout","time":"2026-03-02T08:00:00Z"}\n' }
        @{ Name = 'Compose'; Text = 'web-1  | ERROR Disk is full\n' }
        @{ Name = 'syslog'; Text = '<11>1 2026-03-02T08:00:00Z web1 shop 12 - - Disk is full\n' }
        @{ Name = 'CMTrace'; Text = '<![LOG[Disk is full]LOG]!><time="08:00:00.000+000" date="03-02-2026" component="Agent" context="" type="3" thread="1" file="">\n' }
    ) {
        Measure-StreamCoverage -Path (New-TestFile envelope.log $Text) -Entry | Format-Count | Should -BeExactly 'Error: Disk is full=1'
    }

    It 'starts entries where -EntryStart says' {
        ('== a', 'INFO b', '== c' | Measure-StreamCoverage -EntryStart '^==').ItemCount | Should -Be 2
    }

    It 'cuts an entry that is past the record limit, and says so' {
        $path = "$TestDrive/huge.log"
        [IO.File]::WriteAllText($path, "ERROR one`n" + ("  $('x' * 1000)`n" * 18000) + "INFO two`n")
        $result = Invoke-Captured { Measure-StreamCoverage -Path $path -Entry }
        $result.Output[0].ItemCount | Should -Be 2
        $result.Warnings | Should -BeLike '*cut*'
    }

    It 'is advised once for <Name>' -ForEach @(
        @{ Name = 'traces with -Template'; Template = $true; File = 'logback' }
        @{ Name = 'a raw log'; Template = $false; File = 'logback' }
    ) {
        $path = "$TestDrive/advice.log"
        [IO.File]::WriteAllText($path, [IO.File]::ReadAllText("$PSScriptRoot/Loggers/$File.log") * 100)
        $result = Invoke-Captured { Measure-StreamCoverage -Path $path -Template:$Template }
        $result.Output.Count, $result.Warnings.Count | Should -Be 1, 1
        $result.Warnings | Should -BeLike '*-Entry*'
    }
}

Describe 'Wrapped records' {
    BeforeAll {
        Add-Type -AssemblyName System.IO.Compression
        function New-Zip([Collections.IDictionary] $Members) {
            $path = "$TestDrive/$([guid]::NewGuid()).zip"
            $zip = [IO.Compression.ZipArchive]::new([IO.File]::Create($path), 'Create')
            foreach ($name in $Members.Keys) {
                $bytes = $Members[$name]
                if ($bytes -is [string]) { $bytes = [Text.Encoding]::UTF8.GetBytes($bytes) }
                $stream = $zip.CreateEntry($name).Open()
                $stream.Write($bytes, 0, $bytes.Length)
                $stream.Dispose()
            }
            $zip.Dispose()
            $path
        }
        $eventXml = '<Event xmlns="http://schemas.microsoft.com/win/2004/08/events/event"><System><Provider Name="Disk"/><EventID>7</EventID></System><EventData><Data Name="Device">{0}</Data></EventData></Event>'
    }

    It 'are the items for <_>' -ForEach 'name', 'Records.name' {
        $path = New-TestFile trail.json '{"count":3,"Records":[{"name":"a"},{"name":"b"},{"name":"a"}]}'
        Measure-StreamCoverage -Path $path $_ | Format-Count | Should -BeExactly 'a=2; b=1'
    }

    It 'are an error that names the arrays if two have the property' {
        $path = New-TestFile two.json '{"left":[{"name":"a"}],"right":[{"name":"b"}]}'
        $result = Invoke-Captured { Measure-StreamCoverage -Path $path name }
        $result.ErrorIds | Should -Be AmbiguousProperty
        $result.Errors | Should -BeLike '*left*right*'
    }

    It 'can be JSON in a text field, of a file or a pipe' {
        $path = New-TestFile audit.csv 'Id,AuditData\n1,"{""ClientIP"":""a""}"\n'
        Measure-StreamCoverage -Path $path AuditData.ClientIP | Format-Count | Should -BeExactly 'a=1'
        Import-Csv $path | Measure-StreamCoverage AuditData.ClientIP | Format-Count | Should -BeExactly 'a=1'
    }

    It 'can be a table with single spaces' {
        Measure-StreamCoverage -Path (New-TestFile flow.log 'version action\n2 ACCEPT\n2 REJECT\n2 ACCEPT\n') action | Format-Count | Should -BeExactly 'ACCEPT=2; REJECT=1'
    }

    It 'can be the files of a zip archive' {
        Measure-StreamCoverage -Path (New-Zip ([ordered]@{ 'a.log' = "x`ny"; 'b/c.log' = "x`n" })) | Format-Count | Should -BeExactly 'x=2; y=1'
    }

    It 'get an error for <Name> in a zip archive' -ForEach @(
        @{ Name = 'a workbook'; Says = '*workbook*'; Make = { New-Zip @{ '[Content_Types].xml' = '<a/>'; 'xl/workbook.xml' = '<a/>' } } }
        @{ Name = 'a binary member'; Says = '*a.bin*'; Make = { New-Zip @{ 'a.bin' = [byte[]](0..255) * 9 -as [byte[]] } } }
        @{ Name = 'an archive'; Says = '*archive*'; Make = { New-Zip @{ 'inner.zip' = [IO.File]::ReadAllBytes((New-Zip @{ 'a.log' = 'x' })) } } }
        @{ Name = 'an encrypted member'; Says = '*encrypted*'; Make = { "$PSScriptRoot/Encrypted.zip" } }
    ) {
        $path = & $Make
        (Invoke-Captured { Measure-StreamCoverage -Path $path }).Errors | Should -BeLike $Says
    }

    It 'can be event XML, with a root or without' {
        foreach ($frame in '{0}', '<?xml version="1.0"?><Events>{0}</Events>') {
            $path = New-TestFile events.xml ($frame -f (($eventXml -f 'c') + ($eventXml -f 'd')))
            Measure-StreamCoverage -Path $path Id, EventData.Device | Format-Count | Should -BeExactly '7, c=1; 7, d=1'
        }
    }

    It 'never resolve an entity' {
        $secret = New-TestFile secret.txt hidden
        $path = "$TestDrive/entity.xml"
        [IO.File]::WriteAllText($path, "<!DOCTYPE Events [<!ENTITY e SYSTEM '$([uri]::new("file://$secret").AbsoluteUri)'>]><Events>$($eventXml -f '&e;')</Events>")
        $result = Invoke-Captured { Measure-StreamCoverage -Path $path EventData.Device | Get-CoverageClass }
        $result.Output | Should -BeNullOrEmpty
        $result.Errors + $result.Warnings | Should -Not -BeNullOrEmpty
    }
}
