. "$PSScriptRoot/Support.ps1"

"`nStart-up: a whole run of a new PowerShell"
$program, $rest = @(Get-PwshCommand) + '-NoProfile', '-Command'
$time = Measure-Case ([ordered]@{
        BuiltIn = { & $program @rest '1 | Measure-Object' }
        Module  = { & $program @rest "Import-Module '$RepositoryRoot/CvmCoverage.psd1'; 1 | Measure-StreamCoverage" }
    }) -Rounds 21
Write-Ratio 'Import-Module and an estimate / 1 | Measure-Object' $time.Module $time.BuiltIn -AtMost 1.25
