<#
.SYNOPSIS
Builds, tests, shows and installs CvmCoverage. Each task does its own set-up, and needs only the .NET SDK.

.EXAMPLE
dotnet tool exec powershell ./build.ps1 Demo

.EXAMPLE
./build.ps1 Benchmark -Only Pipeline
#>
#Requires -Version 7.4
[CmdletBinding()]
param(
    [ValidateSet('Build', 'Demo', 'Test', 'Benchmark', 'Experiment', 'Package', 'Install')]
    [string] $Task = 'Build',

    # Test: where to run. Current is this PowerShell, with the lint and the engine's own tests. Long is the
    # rest of the tests for this PowerShell: those that take minutes or need other programs.
    [ValidateSet('Current', 'Long', 'Wine', '7.4', 'Mono')]
    [string] $Runtime = 'Current',

    # Benchmark: the groups to run. All by default.
    [ValidateSet('Pipeline', 'Files', 'DuckDB', 'RealLogs', 'Entries', 'Choosing', 'Gate', 'Following', 'Events', 'Worst', 'Merge', 'Startup')]
    [string[]] $Only = ('Pipeline', 'Files', 'DuckDB', 'RealLogs', 'Entries', 'Choosing', 'Gate', 'Following', 'Events', 'Worst', 'Merge', 'Startup'),

    # Benchmark: the most timed runs of each case, whose median is taken.
    [ValidateRange(1, 99)]
    [int] $Rounds = 21,

    # Experiment: the text whose words are the stream. By default, a generated stream.
    [string] $Path,

    # Experiment: the folder for the figures. Package: the folder for the .nupkg.
    [string] $Destination
)

$ErrorActionPreference = 'Stop'
. "$PSScriptRoot/src/Build/Common.ps1"
. "$PSScriptRoot/src/Build/Distribution.ps1"

function Get-FullPath([string] $Given, [string] $Default) {
    $ExecutionContext.SessionState.Path.GetUnresolvedProviderPathFromPSPath($(if ($Given) { $Given } else { Join-Path $PSScriptRoot $Default }))
}

Build-Module
switch ($Task) {
    'Build' { "Built. Load it with: Import-Module '$(Join-Path $PSScriptRoot CvmCoverage.psd1)'" }
    'Demo' { Invoke-Pwsh "$PSScriptRoot/src/Build/Show-Demo.ps1" }
    'Test' { & "$PSScriptRoot/tests/Invoke-Tests.ps1" $Runtime; exit $LASTEXITCODE }
    'Benchmark' {
        $project = "$PSScriptRoot/tests/Benchmarks"
        Invoke-Dotnet publish $project --use-current-runtime --output "$project/bin/publish" '-p:WithDuckDB=true'
        $env:CVMCOVERAGE_ROUNDS = $Rounds
        foreach ($group in $Only) { Invoke-Pwsh "$project/$group.ps1" }
    }
    'Experiment' {
        Invoke-Dotnet build "$PSScriptRoot/tests/Experiment" --configuration Release
        $paths = @(Get-FullPath $Destination -Default tests/Experiment/bin/figures; if ($Path) { Get-FullPath $Path })
        dotnet "$PSScriptRoot/tests/Experiment/bin/Release/net10.0/CvmCoverage.Experiment.dll" @paths
        exit $LASTEXITCODE
    }
    'Package' { New-Package (Get-FullPath $Destination -Default module/package) }
    'Install' { Install-ForUser }
}
