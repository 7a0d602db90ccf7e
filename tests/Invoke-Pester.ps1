# Runs the Pester suite against a copy of the built module. It needs a fresh PowerShell, and ./build.ps1 Build first.
param(
    [ValidateSet('net8.0', 'netstandard2.0')]
    [string] $Framework = $(if ($PSEdition -eq 'Core') { 'net8.0' } else { 'netstandard2.0' }),

    # The test files to run, by name.
    [string] $Filter = '*',

    # Runs only the tests that are tagged Long or Slow. The Long ones need no other platform, and run only so.
    [switch] $Long,

    # Leaves out the Slow ones too.
    [switch] $Quick,

    # Pester's manifest. Without it, dotnet fetches Pester.
    [string] $Pester,

    # Where to write the counts. Without it, a failure sets the exit code.
    [string] $CountFile
)

. "$PSScriptRoot/../src/Build/Common.ps1"
$ProgressPreference = 'SilentlyContinue'

# The views wrap at the width of the terminal, and the tests expect 80 columns.
$env:COLUMNS = 80

if (-not $Pester) { $Pester = Get-PesterManifest }
Import-Module $Pester -ErrorAction Stop

# The copy is on the module path, so that jobs and other processes find the same build.
$modules = Join-Path $PSScriptRoot "Module/obj/$Framework"
Copy-Module "$modules/CvmCoverage"
if ($Framework -eq 'netstandard2.0') {
    $manifest = "$modules/CvmCoverage/CvmCoverage.psd1"
    [IO.File]::WriteAllText($manifest, [IO.File]::ReadAllText($manifest).Replace('module/net8.0/', 'module/netstandard2.0/'))
}
$env:PSModulePath = $modules + [IO.Path]::PathSeparator + $env:PSModulePath
$env:CVMCOVERAGE_FRAMEWORK = $Framework
Import-Module CvmCoverage -ErrorAction Stop

$configuration = New-PesterConfiguration
$configuration.Run.Path = @((Get-ChildItem -LiteralPath "$PSScriptRoot/Module" -Filter "$Filter.Tests.ps1").FullName)
$configuration.Run.PassThru = $true
if ($Long) { $configuration.Filter.Tag = 'Long', 'Slow' }
elseif ($Quick) { $configuration.Filter.ExcludeTag = 'Long', 'Slow' }
else { $configuration.Filter.ExcludeTag = 'Long' }
$result = Invoke-Pester -Configuration $configuration

$failed = $result.FailedCount + $result.FailedBlocksCount + $result.FailedContainersCount
if (-not $CountFile) { exit [int]($failed -gt 0) }
@{ Passed = $result.PassedCount; Failed = $failed; Skipped = $result.SkippedCount } | ConvertTo-Json | Set-Content -LiteralPath $CountFile
