# The files and stand-in commands that the examples in the docs need. Dot-source it after Support.ps1.

. "$RepositoryRoot/src/Build/Markdown.ps1"
. "$RepositoryRoot/src/Build/ShopLog.ps1"

function Read-Doc([string] $Name) { [IO.File]::ReadAllText("$RepositoryRoot/$Name") }

function Get-Recipe([string] $Title) { [scriptblock]::Create((Get-CodeBlock (Split-Section (Read-Doc docs/recipes.md) -Level 2)[$Title]).Code) }

# Get-WinEvent over a made-up log whose newest record is $NewestRecord. As the real one does, it writes an error for an
# event whose message it cannot format, $Unformattable, and gives the event too.
$WinEventStandIn = {
    [CmdletBinding()]
    param($LogName, $MaxEvents = [int]::MaxValue)
    if ($IsLogDenied) { return Write-Error 'Attempted to perform an unauthorized operation.' }
    $first, $last = 1, $(if ($NewestRecord) { $NewestRecord } else { 3000 })
    $last..$first | Select-Object -First $MaxEvents | ForEach-Object {
        if ($_ -eq $Unformattable) { Write-Error 'The description string for parameter reference (%1) could not be found.' }
        [pscustomobject]@{
            PSTypeName   = 'System.Diagnostics.Eventing.Reader.EventLogRecord'
            LogName      = $LogName
            MachineName  = 'web1'
            RecordId     = $_
            ProviderName = "Provider $($_ % 4)"
            Id           = $_ % 100
            TimeCreated  = ([datetime]'2026-03-02').AddMinutes($_)
        }
    }
}

function New-ExampleFile([string] $Folder) {
    New-ShopFolder $Folder
    Measure-StreamCoverage -Path "$Folder/old/*.log" -Entry | Export-CoverageEstimator "$Folder/week.cvm"
    Import-CoverageEstimator "$Folder/week.cvm" | Export-CoverageBaseline "$Folder/known.txt"
    Add-Content "$Folder/known.txt" '~ *Health check *'
    foreach ($day in 1, 2) {
        $requests = 1..2000 | ForEach-Object { "2026-03-0$day 10.0.$([int](200 * $day / $_)).$($_ % 9) /page$([int](2000 / $_)) $(if ($_ % 50) { 200 } else { 503 })" }
        Set-Content "$Folder/u_ex26030$day.log" (@('#Fields: date c-ip cs-uri-stem sc-status') + $requests)
        Copy-Item "$Folder/old/app-20260302.log" "$((New-Item "$Folder/web$day" -ItemType Directory).FullName)/app.log"
        Measure-StreamCoverage -Path "$Folder/app.log" -Entry -AsEstimator | Export-CoverageEstimator "$Folder/app-2026030$day.cvm"
    }
    Copy-Item "$Folder/app-20260301.cvm" "$Folder/messages.cvm"
    Copy-Item "$PSScriptRoot/Events/Security.evtx" $Folder
    & $WinEventStandIn -MaxEvents 40 | Measure-StreamCoverage | Export-CoverageEstimator "$Folder/fleet.cvm"
    Set-Content "$Folder/events.csv" 'Level,Date and Time,Source,Event ID,Task Category', 'Error,3/2/2026 9:14:07 AM,Disk,7,None,A block is bad.'
    Set-Content "$Folder/app.jsonl" '{"level":"info","request":{"path":"/"}}', '{"level":"error","request":{"path":"/cart"}}'
    Set-Content "$Folder/rules.csv" 'ProviderName,Id', 'Microsoft-Windows-Security-Auditing,4625', 'Microsoft-Windows-Security-Auditing,4740'
}
