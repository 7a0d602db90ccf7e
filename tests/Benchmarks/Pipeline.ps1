. "$PSScriptRoot/Support.ps1"

"`nPipeline: 1,000,000 items in 90,000 classes"
$names = [string[]](1..90000 | ForEach-Object { "user-$_" })
$random = [Random]::new(1)
$strings = [string[]]@(foreach ($i in 1..1000000) { $names[$random.Next($names.Count)] })

$time = Measure-Case ([ordered]@{
        Empty   = { $strings | Measure-Nothing }
        Strings = { $strings | Measure-StreamCoverage }
    })
Write-Ratio 'strings / empty cmdlet' $time.Strings $time.Empty -AtMost 1.35

$precise = $strings | Measure-StreamCoverage -Mode Precise -BufferSize 10000 -Seed 1 -AsEstimator
$some = $strings[0..99999]
$time = Measure-Case ([ordered]@{
        Estimate = { Get-CoverageEstimate $precise }
        Strings  = { $some | Measure-StreamCoverage }
    })
Write-Ratio 'Precise estimate, buffer 10,000 / 100,000 strings' $time.Estimate $time.Strings -AtMost 1

# One object for each class, used again: a million live custom objects would make every collection, and so every
# case, slow alike, and flatter the ratio.
$byName = @{}
foreach ($name in $names) { $byName[$name] = [pscustomobject]@{ Id = 7036; User = $name; Level = 'Information' } }
$objects = @(foreach ($name in $strings) { $byName[$name] })
$time = Measure-Case ([ordered]@{
        Empty    = { $objects | Measure-Nothing }
        Property = { $objects | Measure-StreamCoverage User }
        ForEach  = { $objects | ForEach-Object { $_.User } | Measure-Nothing }
        Script   = { $objects | Measure-StreamCoverage { $_.User } }
    }) -Rounds 5
Write-Ratio 'named property / empty cmdlet' $time.Property $time.Empty -AtMost 1.5
Write-Ratio 'script block / ForEach-Object into empty cmdlet' $time.Script $time.ForEach -AtMost 1.15

$group = Measure-Case @{ Group = { $objects | Group-Object User -NoElement } } -Rounds 1 -Cold
Write-Ratio 'named property / Group-Object -NoElement' $time.Property $group.Group -AtMost 0.1

$objects = $byName = $null
$estimator = New-CoverageEstimator
$heap = foreach ($million in 0..9) {
    ($million * 1000000 + 1)..($million * 1000000 + 1000000) | Add-CoverageItem $estimator
    [GC]::GetTotalMemory($true) / 1MB
}
Write-Ratio 'heap after 10 million / after 1 million, all distinct' $heap[-1] $heap[0] -AtMost 1.01 -Unit MB
