. "$PSScriptRoot/Support.ps1"

$folder = New-TemporaryFolder
try {
    "`nEntries: cached logs of a million entries"
    [CvmCoverage.Benchmarks.MadeUpFiles]::WriteLog("$folder/lines.log", 1000000)
    [CvmCoverage.Benchmarks.MadeUpFiles]::WriteGuids("$folder/guids.log", 1000000)
    [CvmCoverage.Benchmarks.MadeUpFiles]::WriteSyslog("$folder/syslog.log", 1000000)
    [CvmCoverage.Benchmarks.MadeUpFiles]::WriteTraces("$folder/traces.log", 1000000)
    [CvmCoverage.Benchmarks.MadeUpFiles]::WriteTraces("$folder/large.log", 10000000)
    foreach ($case in ([ordered]@{ lines = 1.3; guids = 1.3; syslog = 1.3; traces = 1 }).GetEnumerator()) {
        $path = "$folder/$($case.Key).log"
        $time = Measure-Case ([ordered]@{ Entry = { Measure-StreamCoverage -Path $path -Entry }; Template = { Measure-StreamCoverage -Path $path -Template } })
        Write-Ratio "-Entry / -Template, on $($case.Key)" $time.Entry $time.Template -AtMost $case.Value
    }

    $before = Get-ProcessorTime
    $seconds = (Measure-Command { Measure-StreamCoverage -Path "$folder/large.log" -Entry }).TotalSeconds
    Write-Ratio "processor time / time, on $([Environment]::ProcessorCount) cores" ((Get-ProcessorTime) - $before) $seconds
    $peaks = 'large', 'traces' | ForEach-Object { (Measure-FreshProcess "Measure-StreamCoverage -Path '$folder/$_.log' -Entry" -Runs 1).Peak }
    Write-Ratio 'peak memory at ten times the size' $peaks[0] $peaks[1] -AtMost 1.1 -Unit MB

    Remove-Item "$folder/large.log"
    $peaks = foreach ($bytes in 1e9, 1e8) {
        [CvmCoverage.Benchmarks.MadeUpFiles]::WriteWrapper("$folder/trail.json", $bytes)
        (Measure-FreshProcess "Measure-StreamCoverage -Path '$folder/trail.json' eventName" -Runs 1).Peak
    }
    Write-Ratio 'peak memory, a wrapper on one line of 1 GB / 100 MB' $peaks[0] $peaks[1] -AtMost 1.1 -Unit MB

    Measure-StreamCoverage -Path "$folder/lines.log" -Entry | Export-CoverageBaseline "$folder/known.txt"
    Set-Content "$folder/patterns.txt" ((Get-Content "$folder/known.txt") + (1..1000 | ForEach-Object { "~ *job $_ * failed*" }))
    $time = Measure-Case ([ordered]@{
            With    = { Select-UncoveredItem "$folder/patterns.txt" -Path "$folder/traces.log" -Entry -Unique }
            Without = { Select-UncoveredItem "$folder/known.txt" -Path "$folder/traces.log" -Entry -Unique }
        }) -Rounds 5
    Write-Ratio 'Select-UncoveredItem, 1,000 patterns / none' $time.With $time.Without -AtMost 1.2
}
finally { Remove-Item -LiteralPath $folder -Recurse }
