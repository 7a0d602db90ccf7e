. "$PSScriptRoot/Support.ps1"

"`nThe gate: 100,000 classes on each side, nearly all of them new and in families"
$random = [Random]::new(1)
$words = 1..500 | ForEach-Object { -join ("$(1000 + $_)".ToCharArray() | ForEach-Object { [char]([int]$_ + 56) }) }
$known, $stream = 1, 2 | ForEach-Object {
    $lines = foreach ($line in 1..100000) { 'job {0} {1} was sent to {2} for review' -f $words[$random.Next(500), $random.Next(500), $random.Next(500)] }
    , $lines | Measure-StreamCoverage -ClassLimit 200000 -AsEstimator
}
$time = Measure-Case -Rounds 5 ([ordered]@{
        With    = { $stream | Compare-CoverageEstimator $known }
        Without = { [CvmCoverage.Benchmarks.Estimators]::CompareWithoutFamilies($known, $stream) }
    })
Write-Ratio 'finding families / the comparison without' ($time.With - $time.Without) $time.Without -AtMost 2
