# Helpers for the Pester tests. Dot-source it both in BeforeDiscovery and in BeforeAll.
# The tests also run in Windows PowerShell 5.1, so they keep to its syntax and to ASCII.

. "$PSScriptRoot/../../src/Build/Common.ps1"

$DataFolder = if ($env:CVMCOVERAGE_DATA) { $env:CVMCOVERAGE_DATA } else { Join-Path (Split-Path $RepositoryRoot) shared/data }
$NoData = -not (Test-Path -LiteralPath $DataFolder)
$OnWindows = $env:OS -eq 'Windows_NT'
$OnWine = $OnWindows -and (Test-Path HKLM:/Software/Wine)
$OnDesktop = $PSEdition -ne 'Core'
$PortableBuild = $env:CVMCOVERAGE_FRAMEWORK -eq 'netstandard2.0'

# Turns \u00E9, \n and the like into their characters.
function Expand-Escape([string] $Text) { [regex]::Unescape($Text) }

# The sample of a small input as text: 'a=2; b=1'.
function Format-Sample {
    ($input | Get-CoverageSample | ForEach-Object { "$($_.Name)=$($_.Count)" }) -join '; '
}

function Format-Class {
    ($input | Get-CoverageClass | ForEach-Object { "$($_.Name)=$($_.Count)..$($_.UpperBound) $($_.Example)".Trim() }) -join '; '
}

# All that an estimator says, as one string to compare.
function Format-Everything($Estimator) {
    (Get-CoverageEstimate $Estimator | ConvertTo-Csv) + (Get-CoverageSample $Estimator | ConvertTo-Csv) -join "`n"
}

function Format-View([int] $Width = 80) {
    ($input | Out-String -Width $Width) -replace "$([char]27)\[[0-9;]*m" -replace "`r"
}

# Runs a command and sorts what it writes. ErrorIds are without the cmdlet's type name.
function Invoke-Captured([scriptblock] $Command) {
    $ErrorActionPreference = $WarningPreference = 'Continue'
    $all = @(& $Command 2>&1 3>&1)
    $errors = @($all | Where-Object { $_ -is [Management.Automation.ErrorRecord] })
    [pscustomobject]@{
        Output   = @($all | Where-Object { $_ -isnot [Management.Automation.ErrorRecord] -and $_ -isnot [Management.Automation.WarningRecord] })
        Errors   = @($errors | ForEach-Object { $_.Exception.Message })
        ErrorIds = @($errors | ForEach-Object { $_.FullyQualifiedErrorId -replace ',.*' })
        Warnings = @($all | Where-Object { $_ -is [Management.Automation.WarningRecord] } | ForEach-Object Message)
    }
}

function Use-Culture([string] $Name, [scriptblock] $Command) {
    $saved = [cultureinfo]::CurrentCulture
    try { [cultureinfo]::CurrentCulture = $Name; & $Command }
    finally { [cultureinfo]::CurrentCulture = $saved }
}

# Writes exactly this text, with its escapes expanded, into the test drive, and returns the file's real path.
function New-TestFile([string] $Name, [string] $Text, [Text.Encoding] $Encoding = [Text.UTF8Encoding]::new($false)) {
    $path = Join-Path $TestDrive $Name
    [IO.File]::WriteAllText($path, (Expand-Escape $Text), $Encoding)
    $path
}

function ConvertTo-EncodedCommand([string] $Script) { [Convert]::ToBase64String([Text.Encoding]::Unicode.GetBytes($Script)) }
