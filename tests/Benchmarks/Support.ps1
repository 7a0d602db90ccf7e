# What the benchmark groups share. Every figure is a ratio of runs taken in turn in this one process.

$ErrorActionPreference = 'Stop'
$WarningPreference = $ProgressPreference = 'SilentlyContinue'
. "$PSScriptRoot/../../src/Build/Common.ps1"
$Binaries = "$PSScriptRoot/bin/publish"
Import-Module "$RepositoryRoot/CvmCoverage.psd1", "$Binaries/CvmCoverage.Benchmarks.dll"

# Text, so that a new PowerShell can run it too.
$ConnectDuckDB = @"
Add-Type -Path '$Binaries/DuckDB.NET.Bindings.dll', '$Binaries/DuckDB.NET.Data.dll'
`$connection = [DuckDB.NET.Data.DuckDBConnection]::new('Data Source=:memory:;autoinstall_known_extensions=false')
`$connection.Open()
function Invoke-DuckDB([string] `$Query) { `$command = `$connection.CreateCommand(); `$command.CommandText = `$Query; `$command.ExecuteScalar() }
"@

$AsLines = "columns = {line: 'VARCHAR'}, delim = '$([char]1)', quote = '', escape = '', header = false, auto_detect = false"

function Limit-Round([int] $Rounds) { if ($env:CVMCOVERAGE_ROUNDS) { [Math]::Min($Rounds, $env:CVMCOVERAGE_ROUNDS) } else { $Rounds } }

function Get-ProcessorTime { [Diagnostics.Process]::GetCurrentProcess().TotalProcessorTime.TotalSeconds }

function Get-Median([double[]] $Value) { @($Value | Sort-Object)[[Math]::Floor($Value.Count / 2)] }

# Runs the cases in turn, round after round, and returns the median seconds of each. A first round warms them up.
function Measure-Case([Collections.IDictionary] $Case, [int] $Rounds = 7, [switch] $Cold) {
    $times = @{}
    foreach ($round in [int][bool]$Cold..(Limit-Round $Rounds)) {
        foreach ($name in $Case.Keys) {
            [GC]::Collect()
            $watch = [Diagnostics.Stopwatch]::StartNew()
            $null = & $Case[$name]
            if ($round) { $times[$name] += @($watch.Elapsed.TotalSeconds) }
        }
    }
    $medians = @{}
    foreach ($name in $Case.Keys) { $medians[$name] = Get-Median $times[$name] }
    $medians
}

# Runs a command three times in each of some new PowerShells. Gives the median seconds of the first call and of the
# later ones, and the largest working set after the first, in MB.
function Measure-FreshProcess([string] $Command, [string] $Setup = "Import-Module '$RepositoryRoot/CvmCoverage.psd1'", [int] $Runs = 3) {
    $script = @"
`$WarningPreference = `$ProgressPreference = 'SilentlyContinue'
$Setup
foreach (`$call in 1..3) {
    (Measure-Command { $Command }).TotalSeconds
    if (`$call -eq 1) { [Diagnostics.Process]::GetCurrentProcess().PeakWorkingSet64 / 1MB }
}
"@
    $program, $rest = @(Get-PwshCommand) + '-NoProfile', '-EncodedCommand', [Convert]::ToBase64String([Text.Encoding]::Unicode.GetBytes($script))
    $results = @(foreach ($run in 1..(Limit-Round $Runs)) { , (& $program @rest) })
    @{
        First = Get-Median $results.ForEach({ $_[0] })
        Peak  = Get-Median $results.ForEach({ $_[1] })
        Later = Get-Median $results.ForEach({ $_[2..3] })
    }
}

function Write-Ratio([string] $Title, [double] $Value, [double] $Baseline, [double] $AtMost, [string] $Unit = 's') {
    $ratio = $Value / $Baseline
    $verdict = if ($AtMost) { "(at most ${AtMost}: $(if ($ratio -le $AtMost) { 'met' } else { 'MISSED' }))" }
    '{0,-52} {1,8:0.000} / {2,8:0.000} {3,-2} = {4,6:0.000}  {5}' -f $Title, $Value, $Baseline, $Unit, $ratio, $verdict
}
