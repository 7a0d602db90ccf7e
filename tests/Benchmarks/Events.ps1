. "$PSScriptRoot/Support.ps1"

if (-not (Get-Command evtxexport -ErrorAction Ignore)) { return "`nEvents: skipped, because there is no evtxexport to compare with." }

$folder = New-TemporaryFolder
try {
    $large, $small = "$folder/large.evtx", "$folder/small.evtx"
    $events = [CvmCoverage.Benchmarks.MadeUpFiles]::WriteEventLog($large, 300000000)
    $null = [CvmCoverage.Benchmarks.MadeUpFiles]::WriteEventLog($small, 30000000)
    "`nEvents: a cached .evtx file of 300 MB, with $events events"

    $time = Measure-Case ([ordered]@{
            Default = { Measure-StreamCoverage -Path $large }
            Data    = { Measure-StreamCoverage -Path $large Id, EventData.TargetUserName }
        })
    $peer = Measure-Case @{ Export = { sh -c "evtxexport -f xml '$large' >/dev/null" } } -Rounds 1 -Cold
    Write-Ratio 'ProviderName, Id / evtxexport' $time.Default $peer.Export -AtMost 0.01333
    Write-Ratio 'Id, EventData.TargetUserName / evtxexport' $time.Data $peer.Export -AtMost 0.01333
    $peaks = $large, $small | ForEach-Object { (Measure-FreshProcess "Measure-StreamCoverage -Path '$_'").Peak }
    Write-Ratio 'peak memory on 300 MB / on 30 MB' $peaks[0] $peaks[1] -AtMost 1.1 -Unit MB
}
finally { Remove-Item -LiteralPath $folder -Recurse }
