. "$PSScriptRoot/Support.ps1"

"`nPipeline: 1,000,000 items in 90,000 classes"
$names = [string[]](1..90000 | ForEach-Object { "user-$_" })
$random = [Random]::new(1)
$strings = [string[]]@(foreach ($i in 1..1000000) { $names[$random.Next($names.Count)] })

$file = [IO.Path]::GetTempFileName()
try {
    [IO.File]::WriteAllLines($file, $strings)
    $time = Measure-Case ([ordered]@{
            Empty = { Get-Content $file | Measure-Nothing }
            Lines = { Get-Content $file | Measure-StreamCoverage }
        })
    Write-Ratio 'behind Get-Content / empty cmdlet' $time.Lines $time.Empty -AtMost 1.1
}
finally { Remove-Item -LiteralPath $file }

$time = Measure-Case ([ordered]@{
        BuiltIn = { $strings | Measure-Object }
        Strings = { $strings | Measure-StreamCoverage }
    })
Write-Ratio 'strings / Measure-Object' $time.Strings $time.BuiltIn -AtMost 1.6
$group = Measure-Case @{ Group = { $strings | Group-Object } } -Rounds 1 -Cold
Write-Ratio 'strings / Group-Object' $time.Strings $group.Group

$precise = $strings | Measure-StreamCoverage -Mode Precise -BufferSize 10000 -Seed 1 -AsEstimator
$some = $strings[0..99999]
$time = Measure-Case ([ordered]@{
        Estimate = { Get-CoverageEstimate $precise }
        Strings  = { $some | Measure-StreamCoverage }
    })
Write-Ratio 'Precise estimate, buffer 10,000 / 100,000 strings' $time.Estimate $time.Strings -AtMost 1

# A million live custom objects make every garbage collection slow. The slowness outlasts them, so they come last.
$kinds = [ordered]@{
    '.NET objects, as from Get-WinEvent' = { foreach ($name in $strings) { [CvmCoverage.Benchmarks.MadeUpEvent]::new(7036, "$name@shop") } }
    'Custom objects, as from Import-Csv' = { foreach ($name in $strings) { [pscustomobject]@{ Id = 7036; User = "$name@shop" } } }
}
foreach ($kind in $kinds.Keys) {
    $objects = & $kinds[$kind]
    $time = Measure-Case ([ordered]@{
            BuiltIn  = { $objects | Measure-Object User }
            Property = { $objects | Measure-StreamCoverage User }
            ForEach  = { $objects | ForEach-Object { $_.User } | Measure-Nothing }
            Script   = { $objects | Measure-StreamCoverage { $_.User } }
        }) -Rounds 3
    $group = Measure-Case @{ Group = { $objects | Group-Object User -NoElement } } -Rounds 1 -Cold

    $kind
    Write-Ratio '  named property / Measure-Object' $time.Property $time.BuiltIn -AtMost 1.6
    Write-Ratio '  script block / ForEach-Object into empty cmdlet' $time.Script $time.ForEach -AtMost 1.35
    Write-Ratio '  named property / Group-Object -NoElement' $time.Property $group.Group
}

$objects = $null
$estimator = New-CoverageEstimator
$heap = foreach ($million in 0..9) {
    ($million * 1000000 + 1)..($million * 1000000 + 1000000) | Add-CoverageItem $estimator
    [GC]::GetTotalMemory($true) / 1MB
}
Write-Ratio 'heap after 10 million / after 1 million, all distinct' $heap[-1] $heap[0] -AtMost 1.01 -Unit MB
