# Writes a made-up web shop's logs and runs the module on them, showing each command above its result.

$ErrorActionPreference = 'Stop'
. "$PSScriptRoot/Common.ps1"
. "$PSScriptRoot/ShopLog.ps1"
Import-Module "$RepositoryRoot/CvmCoverage.psd1"

function Show-Step([string] $Question, [scriptblock] $Command) {
    Write-Host "`n# $Question" -ForegroundColor DarkGray
    Write-Host "PS> $(($Command.ToString().Trim() -split "`n").Trim() -join "`n        ")" -ForegroundColor Cyan
    $result = try { & $Command | Out-String -Width 80 } catch [Management.Automation.RuntimeException] {
        if ($_.FullyQualifiedErrorId -ne 'PesterAssertionFailed') { throw }
        ($_.Exception.Message -replace '(.{1,79})(?: |$)', "`$1`n")
    }
    if ($result) { Write-Host $result.Trim("`r", "`n") }
}

Import-Module (Get-PesterManifest)
$folder = New-TemporaryFolder
Push-Location -LiteralPath $folder
try {
    New-ShopFolder $folder
    Show-Step 'A made-up shop. log has the user of each request. How much does a sample cover?' {
        Get-Content log | Measure-StreamCoverage -BufferSize 500
    }
    Show-Step "Which kinds of message were in last week's logs? -Template masks what varies." {
        Measure-StreamCoverage -Path old/*.log -Template |
            Get-CoverageClass | Select-Object -First 5
    }
    Show-Step 'Keep the week as a baseline of a few kilobytes.' {
        Measure-StreamCoverage -Path old/*.log -Template |
            Export-CoverageEstimator week.cvm
    }
    Show-Step 'Today there was a deployment. What is new?' {
        Measure-StreamCoverage -Path app.log -Template |
            Compare-CoverageEstimator week.cvm
    }
    Show-Step 'When did each begin? With -Wait, this announces them as they come.' {
        Get-Content app.log | Select-UncoveredItem week.cvm -Template -Unique
    }
    Show-Step 'A Pester gate catches the deployment: this one is meant to fail.' {
        $today = Measure-StreamCoverage -Path app.log -Template
        ($today | Compare-CoverageEstimator week.cvm).NewClasses |
            Should -BeNullOrEmpty
    }
}
finally {
    Pop-Location
    Remove-Item -LiteralPath $folder -Recurse
}
