# Runs a script in a fresh PowerShell: this one if no program is named, and that for Windows under Wine.
param([string] $Program, [string] $Script, [string[]] $Arguments)

. "$PSScriptRoot/../../src/Build/Common.ps1"
. "$PSScriptRoot/Wine.ps1"

if (-not $Program) { Invoke-Pwsh $Script $Arguments }
elseif ($Program -like '*.exe') { Invoke-Wine $Program $Script $Arguments }
else {
    # It must not find the built-in modules of this PowerShell.
    $env:PSModulePath = $null
    & $Program -NoProfile -NonInteractive -File $Script @Arguments
}
