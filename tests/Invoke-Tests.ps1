# Runs the tests on one runtime. The last line is the total.
param([string] $Runtime = 'Current')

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

function Test-Layout {
    Invoke-Dotnet format whitespace $RepositoryRoot --folder --verify-no-changes
    $long = Get-ChildItem "$RepositoryRoot/src" -File -Recurse | Where-Object FullName -NotMatch 'src.*[\\/](bin|obj)[\\/]' |
        Select-String '^.{121}' | ForEach-Object { "$($_.Path):$($_.LineNumber)" }
    if ($long) { throw "These lines are longer than 120 columns:`n$($long -join "`n")" }
}

function Test-Project([string] $Name, [string[]] $Options) {
    dotnet test "$PSScriptRoot/$Name" --configuration Release --logger "trx;LogFileName=$scratch/$Name.trx" @Options
    $counters = ([xml][IO.File]::ReadAllText("$scratch/$Name.trx")).TestRun.ResultSummary.Counters
    Add-Count $counters.passed $counters.failed ($counters.total - $counters.executed)
    if ($LASTEXITCODE) { throw "dotnet test failed with exit code $LASTEXITCODE." }
}

# This project is not in the solution, so that only this step restores a browser's driver.
function Test-Report {
    $env:CVMCOVERAGE_REPORTS = $scratch
    Copy-Item "$PSScriptRoot/Pages/Names.txt" $scratch
    Invoke-Pwsh "$PSScriptRoot/Pages/Write-Reports.ps1" $scratch
    Test-Project Pages
    Invoke-Dotnet format "$PSScriptRoot/Pages" --verify-no-changes --no-restore
}

# A run is a build, with any options of Invoke-Pester.ps1. It gets a fresh PowerShell: this one, or another program.
function Test-Module([string[]] $Runs, [string] $Program) {
    $pester = Get-PesterManifest
    $tests = $PSScriptRoot
    $countFiles = @{}
    $Runs | ForEach-Object { $countFiles[$_] = "$scratch/$([guid]::NewGuid()).json" }

    # Each keeps about one core busy, so they go side by side. Two of one build would share their copy of the module.
    $Runs | ForEach-Object -Parallel {
        $run = $_
        $countFile = ($using:countFiles)[$run]
        $arguments = @('-Pester', $using:pester, '-CountFile', $countFile, '-Framework') + -split $run
        & "$using:tests/Platforms/Invoke-Script.ps1" $using:Program "$using:tests/Invoke-Pester.ps1" $arguments 2>&1 |
            ForEach-Object { Write-Host "${run}: $_" }
    }
    foreach ($run in $Runs) {
        Invoke-Step "Pester, $run" {
            $counts = Get-Content -LiteralPath $countFiles[$run] -Raw | ConvertFrom-Json
            Write-Host "$($counts.Passed) passed and $($counts.Failed) failed."
            Add-Count $counts.Passed $counts.Failed $counts.Skipped
        }
    }
}

function Test-Wine {
    . "$PSScriptRoot/Platforms/Wine.ps1"
    $pwsh = Initialize-Wine $scratch
    try { Test-Module $Frameworks $pwsh } finally { Stop-Wine }
}

function Test-Pwsh74 {
    $folder = "$scratch/pwsh"
    Invoke-Dotnet publish "$PSScriptRoot/Platforms/Pwsh74" --output $folder
    Copy-Item "$folder/runtimes/$($IsWindows ? 'win' : 'unix')/lib/net8.0/Modules" $folder -Recurse
    & "$folder/pwsh" -NoProfile -Command '"PowerShell $($PSVersionTable.PSVersion) on .NET $([Environment]::Version)"'
    Test-Module net8.0 "$folder/pwsh"
    Test-Module 'net8.0 -Long -Filter Install' "$folder/pwsh"
}

function Test-Mono {
    if (-not (Get-Command mono -ErrorAction Ignore)) { throw 'This needs Mono. On Debian: apt-get install mono-devel' }
    $project = "$PSScriptRoot/Platforms/Parity"
    Invoke-Dotnet build $project --configuration Release
    $files = (Get-ChildItem "$PSScriptRoot/Module/Format?/*.cvm", "$PSScriptRoot/Module/Events/*.evtx", "$PSScriptRoot/Module/Loggers").FullName
    $expected = dotnet "$project/bin/Release/net10.0/CvmCoverage.Parity.dll" @files
    if ($LASTEXITCODE) { throw "The program failed on .NET, with exit code $LASTEXITCODE." }
    $actual = mono "$project/bin/Release/net472/CvmCoverage.Parity.exe" @files
    $differing = @($expected | Where-Object { $_ -cnotin $actual })
    $differing | ForEach-Object { Write-Host "Mono does not give: $_" }
    Add-Count ($expected.Count - $differing.Count) $differing.Count 0
}

$savedEnvironment = Get-ChildItem Env:
try {
    # The tests start many short processes, which would spend much of their time on profiling their own code.
    $env:DOTNET_TieredPGO = 0
    switch ($Runtime) {
        'Current' {
            Invoke-Step 'The analyzers' { Invoke-Dotnet build "$RepositoryRoot/CvmCoverage.sln" --configuration Release }
            Invoke-Step 'xunit' { Test-Project Engine '--no-build', '--filter', 'Duration!=Long' }
            Invoke-Step 'This PowerShell' { Test-Module 'net8.0 -Quick' }
            Invoke-Step 'Layout' { Test-Layout }
        }
        'Long' {
            Invoke-Step 'The formatter' { Invoke-Dotnet format "$RepositoryRoot/CvmCoverage.sln" --verify-no-changes }
            Invoke-Step 'The statistical runs' { Test-Project Engine '--filter', 'Duration=Long' }
            Invoke-Step 'The portable build, and the long tests' { Test-Module netstandard2.0, 'net8.0 -Long' }
            Invoke-Step 'Reports in a browser' { Test-Report }
        }
        'Wine' { Invoke-Step 'PowerShell for Windows, under Wine' { Test-Wine } }
        '7.4' { Invoke-Step 'PowerShell 7.4' { Test-Pwsh74 } }
        'Mono' { Invoke-Step 'The portable engine under Mono, against .NET' { Test-Mono } }
    }
}
finally {
    # rm does not follow the links from Wine's folder to the root and to the user's home.
    if ($Runtime -eq 'Wine') { rm -rf $scratch } else { Remove-Item -LiteralPath $scratch -Recurse -Force }
    Get-ChildItem Env: | Where-Object Name -NotIn $savedEnvironment.Name | Remove-Item
    $savedEnvironment | ForEach-Object { [Environment]::SetEnvironmentVariable($_.Name, $_.Value) }
}

Write-Host "`n$($total.Skipped) skipped"
Write-Host "$($total.Passed) passed, $($total.Failed) failed"
exit [int]($total.Failed -gt 0)
