<#
.SYNOPSIS
Builds, tests and shows CvmCoverage. Each task does its own set-up, and needs only the .NET SDK.

.EXAMPLE
dotnet tool exec powershell ./build.ps1 Demo

.EXAMPLE
./build.ps1 Benchmark -Only Pipeline
#>
[CmdletBinding()]
param(
    [ValidateSet('Build', 'Demo', 'Test', 'Benchmark', 'Experiment')]
    [string] $Task = 'Build',

    # Benchmark: the groups to run. All by default.
    [ValidateSet('Pipeline', 'Files', 'Merge', 'Startup')]
    [string[]] $Only = ('Pipeline', 'Files', 'Merge', 'Startup'),

    # Experiment: the text whose words are the stream. By default, a generated stream.
    [string] $Path,

    # Experiment: the folder for the figures.
    [string] $Destination
)

$ErrorActionPreference = 'Stop'
. "$PSScriptRoot/src/Build/Common.ps1"

Build-Module
switch ($Task) {
    'Build' { "Built. Load it with: Import-Module '$(Join-Path $PSScriptRoot CvmCoverage.psd1)'" }
    'Demo' { Invoke-Pwsh "$PSScriptRoot/src/Build/Show-Demo.ps1" }
    'Test' { & "$PSScriptRoot/tests/Invoke-Tests.ps1"; exit $LASTEXITCODE }
    'Benchmark' {
        Invoke-Dotnet build "$PSScriptRoot/tests/Benchmarks" --configuration Release
        foreach ($group in $Only) { Invoke-Pwsh "$PSScriptRoot/tests/Benchmarks/$group.ps1" }
    }
    'Experiment' {
        if (-not $Destination) { $Destination = "$PSScriptRoot/tests/Experiment/bin/figures" }
        Invoke-Dotnet build "$PSScriptRoot/tests/Experiment" --configuration Release
        $paths = @($Destination, $Path | Where-Object { $_ } | ForEach-Object { $PSCmdlet.GetUnresolvedProviderPathFromPSPath($_) })
        dotnet "$PSScriptRoot/tests/Experiment/bin/Release/net10.0/CvmCoverage.Experiment.dll" @paths
        exit $LASTEXITCODE
    }
}
