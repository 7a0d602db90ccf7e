# Lints, then runs xunit on the engine and Pester on both builds of the module. The last line is the total.

$ErrorActionPreference = 'Stop'
. "$PSScriptRoot/../src/Build/Common.ps1"

$total = @{ Passed = 0; Failed = 0; Skipped = 0 }
$scratch = New-TemporaryFolder

# A step that breaks without a failed test to show for it counts as one failure.
function Invoke-Step([string] $Title, [scriptblock] $Step) {
    Write-Host "`n== $Title"
    $failedBefore = $total.Failed
    try { & $Step }
    catch {
        Write-Host $_
        if ($total.Failed -eq $failedBefore) { $total.Failed++ }
    }
}

function Add-Count([int] $Passed, [int] $Failed, [int] $Skipped) {
    $total.Passed += $Passed
    $total.Failed += $Failed
    $total.Skipped += $Skipped
    if ($Failed -or -not $Passed) { throw "$Failed of these tests failed, and $Passed passed." }
}

try {
    Invoke-Step 'Lint' {
        Invoke-Dotnet build "$RepositoryRoot/CvmCoverage.sln" --configuration Release
        Invoke-Dotnet format "$RepositoryRoot/CvmCoverage.sln" --verify-no-changes --no-restore
    }

    Invoke-Step 'xunit' {
        dotnet test "$PSScriptRoot/Engine" --configuration Release --no-build --logger "trx;LogFileName=$scratch/engine.trx"
        $counters = ([xml][IO.File]::ReadAllText("$scratch/engine.trx")).TestRun.ResultSummary.Counters
        Add-Count $counters.passed $counters.failed ($counters.total - $counters.executed)
        if ($LASTEXITCODE) { throw "dotnet test failed with exit code $LASTEXITCODE." }
    }

    foreach ($framework in $Frameworks) {
        Invoke-Step "Pester, $framework" {
            Invoke-Pwsh "$PSScriptRoot/Invoke-Pester.ps1" '-Framework', $framework, '-CountFile', "$scratch/$framework.json"
            $counts = Get-Content -LiteralPath "$scratch/$framework.json" -Raw | ConvertFrom-Json
            Add-Count $counts.Passed $counts.Failed $counts.Skipped
        }
    }
}
finally {
    Remove-Item -LiteralPath $scratch -Recurse -Force
}

Write-Host "`n$($total.Skipped) skipped"
Write-Host "$($total.Passed) passed, $($total.Failed) failed"
exit [int]($total.Failed -gt 0)
