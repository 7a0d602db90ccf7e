# Writes a made-up web shop's logs and runs the module on them, showing each command above its result.

$ErrorActionPreference = 'Stop'
. "$PSScriptRoot/Common.ps1"
. "$PSScriptRoot/ShopLog.ps1"
Import-Module "$RepositoryRoot/CvmCoverage.psd1"

# Dot-source it, so that a step's variables reach the next.
function Show-Step([string] $Question, [scriptblock] $Command) {
    Write-Host "`n# $Question" -ForegroundColor DarkGray
    Write-Host "PS> $(($Command.ToString().Trim() -split "`n").Trim() -join "`n        ")" -ForegroundColor Cyan
    $result = try { . $Command | Out-String -Width 80 } catch [Management.Automation.RuntimeException] {
        if ($_.FullyQualifiedErrorId -ne 'PesterAssertionFailed') { throw }
        ($_.Exception.Message -replace '(.{1,79})(?: |$)', "`$1`n")
    }
    if ($result) { Write-Host $result.Trim("`r", "`n") }
}

Import-Module (Get-PesterManifest)
$folder = New-TemporaryFolder
$report = Join-Path $RepositoryRoot module change.html
Push-Location -LiteralPath $folder
try {
    New-ShopFolder $folder
    Copy-Item -LiteralPath "$RepositoryRoot/tests/Module/Events/Security.evtx" $folder
    $deployed = [datetime]'2026-03-09 18:43'
    . Show-Step 'A made-up shop. log has the user of each request. How much does a sample cover?' {
        Get-Content log | Measure-StreamCoverage -BufferSize 500
    }
    . Show-Step "Which kinds of entry were in last week's logs? -Entry masks what varies." {
        Measure-StreamCoverage -Path old/*.log -Entry |
            Get-CoverageClass | Select-Object -First 3
    }
    . Show-Step 'Keep the week as a baseline, with its counts.' {
        Measure-StreamCoverage -Path old/*.log -Entry |
            Export-CoverageEstimator week.cvm
    }
    . Show-Step 'Today there was a deployment. What is new or changed since?' {
        ($change = Measure-StreamCoverage -Path app.log -Entry -After $deployed |
            Compare-CoverageEstimator week.cvm)
    }
    . Show-Step 'A Pester gate catches it: this one is meant to fail.' {
        $change.NewClasses | Where-Object Level -In Error, Fatal |
            Should -BeNullOrEmpty
    }
    . Show-Step 'A page for a colleague.' {
        $change | Export-CoverageReport $report -IncludeExample
    }
    . Show-Step 'An event log: the failed logons, by account.' {
        Measure-StreamCoverage -Path Security.evtx EventData.TargetUserName -Where @{ Id = 4625 } |
            Get-CoverageClass
    }
    Write-Host "`nThe report is in $report"
}
finally {
    Pop-Location
    Remove-Item -LiteralPath $folder -Recurse
}
