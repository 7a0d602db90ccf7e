# What the benchmark groups share. Every figure is a ratio of runs taken in turn in this one process.

$ErrorActionPreference = 'Stop'
$WarningPreference = $ProgressPreference = 'SilentlyContinue'
. "$PSScriptRoot/../../src/Build/Common.ps1"
Import-Module "$RepositoryRoot/CvmCoverage.psd1", "$PSScriptRoot/bin/Release/net8.0/CvmCoverage.Benchmarks.dll"

# Runs the cases in turn, round after round, and returns the median seconds of each. A first round warms them up.
function Measure-Case([Collections.IDictionary] $Case, [int] $Rounds = 7, [switch] $Cold) {
    $times = @{}
    foreach ($round in [int][bool]$Cold..$Rounds) {
        foreach ($name in $Case.Keys) {
            [GC]::Collect()
            $watch = [Diagnostics.Stopwatch]::StartNew()
            $null = & $Case[$name]
            if ($round) { $times[$name] += @($watch.Elapsed.TotalSeconds) }
        }
    }
    $medians = @{}
    foreach ($name in $Case.Keys) { $medians[$name] = @($times[$name] | Sort-Object)[[Math]::Floor($Rounds / 2)] }
    $medians
}

function Write-Ratio([string] $Title, [double] $Value, [double] $Baseline, [double] $AtMost, [string] $Unit = 's') {
    $ratio = $Value / $Baseline
    $verdict = if ($AtMost) { "(at most ${AtMost}: $(if ($ratio -le $AtMost) { 'met' } else { 'MISSED' }))" }
    '{0,-52} {1,8:0.000} / {2,8:0.000} {3,-2} = {4,6:0.000}  {5}' -f $Title, $Value, $Baseline, $Unit, $ratio, $verdict
}
