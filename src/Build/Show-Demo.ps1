# Writes a made-up web shop's log and runs the module on it, showing each command above its result.

$ErrorActionPreference = 'Stop'
. "$PSScriptRoot/Common.ps1"
. "$PSScriptRoot/ShopLog.ps1"
Import-Module "$RepositoryRoot/CvmCoverage.psd1"

function Show-Step([string] $Question, [scriptblock] $Command) {
    Write-Host "`n# $Question" -ForegroundColor DarkGray
    Write-Host "PS> $(($Command.ToString().Trim() -split "`n").Trim() -join "`n        ")" -ForegroundColor Cyan
    Write-Host (& $Command | Out-String).Trim("`r", "`n")
}

$folder = New-TemporaryFolder
Push-Location -LiteralPath $folder
try {
    New-ShopLog app.log -Lines 50000
    Show-Step 'A made-up log of 50,000 lines.' { Get-Content app.log -TotalCount 3 }
    Show-Step 'How much of the traffic comes from the users in a small sample?' {
        Get-Content app.log |
            Measure-StreamCoverage -BufferSize 500 -Pattern 'user=(\w+)' -Seed 1
    }
    Show-Step 'And from the kinds of message in it? -Template masks what varies.' {
        Measure-StreamCoverage -Path app.log -BufferSize 100 -Template -Seed 1
    }
    Show-Step 'Which messages are the commonest?' {
        Measure-StreamCoverage -Path app.log -Template -Seed 1 -AsEstimator |
            Get-CoverageSample | Select-Object -First 5
    }
    Show-Step 'How large a sample would cover more of the users?' {
        Measure-StreamCoverage -Path app.log -Pattern 'user=(\w+)' -AsEstimator |
            Get-CoverageCurve
    }
}
finally {
    Pop-Location
    Remove-Item -LiteralPath $folder -Recurse
}
