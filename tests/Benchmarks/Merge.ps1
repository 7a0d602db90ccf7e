. "$PSScriptRoot/Support.ps1"

"`nMerging: saved estimators of 10,000 items each, with a buffer of 1,000 and names of 100 characters"
$folder = New-TemporaryFolder
try {
    $names = [string[]](1..200000 | ForEach-Object { "$_".PadLeft(100, '-') })
    $files = foreach ($shard in 0..999) {
        Measure-StreamCoverage -InputObject $names[(190 * $shard)..(190 * $shard + 9999)] -Seed $shard -AsEstimator | Export-CoverageEstimator "$folder/$shard.cvm"
        "$folder/$shard.cvm"
    }
    $names = $null

    # The heap is read while the merge is still under way, just after its last estimator.
    $heap = foreach ($count in 100, 100, 1000) {
        $null = & { Import-CoverageEstimator $files[0..($count - 1)]; $script:bytes = [GC]::GetTotalMemory($true) } | Merge-CoverageEstimator
        $bytes / 1MB
    }
    Write-Ratio 'heap while merging 1,000 / 100' $heap[2] $heap[1] -AtMost 1.05 -Unit MB

    $all = Import-CoverageEstimator $files
    $some = $all[0..99]
    $time = Measure-Case ([ordered]@{
            Some = { $some | Merge-CoverageEstimator }
            All  = { $all | Merge-CoverageEstimator }
        })
    Write-Ratio 'time to merge 1,000 / 100' $time.All $time.Some -AtMost 12
    Write-Ratio 'largest saved file / 250 KB' ((Get-Item $files | Measure-Object Length -Maximum).Maximum / 1000) 250 -AtMost 1 -Unit KB
}
finally { Remove-Item -LiteralPath $folder -Recurse }
