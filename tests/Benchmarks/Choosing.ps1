. "$PSScriptRoot/Support.ps1"
. ([scriptblock]::Create($ConnectDuckDB))

$folder = New-TemporaryFolder
try {
    "`nChoosing: five million requests, in cached files"
    [CvmCoverage.Benchmarks.MadeUpRequests]::Write($folder, 5000000)
    $csv, $log = "$folder/requests.csv", "$folder/requests.log"
    $time = Measure-Case ([ordered]@{
            Plain    = { Measure-StreamCoverage -Path $csv user }
            Where    = { Measure-StreamCoverage -Path $csv user -Where @{ status = '2??' } }
            GroupBy  = { Measure-StreamCoverage -Path $csv user -GroupBy status }
            After    = { Measure-StreamCoverage -Path $csv user -After 2026-01-01 }
            Interval = { Measure-StreamCoverage -Path $csv user -Interval 1:00 }
            Both     = { Measure-StreamCoverage -Path $csv user -Where @{ status = '4??' } -GroupBy method }
            DuckDB   = { Invoke-DuckDB "SELECT method, count(*), approx_count_distinct(user) FROM read_csv('$csv') WHERE status BETWEEN 400 AND 499 GROUP BY method" }
            Lines    = { Measure-StreamCoverage -Path $log }
            Literal  = { Measure-StreamCoverage -Path $log -Where 'user=u4109\d' }
        })
    Write-Ratio 'a hashtable that keeps 95 % / none' $time.Where $time.Plain -AtMost 1.3
    Write-Ratio '-GroupBy / none' $time.GroupBy $time.Plain -AtMost 1.75
    Write-Ratio '-After / none' $time.After $time.Plain -AtMost 2
    Write-Ratio '-Interval / none' $time.Interval $time.Plain -AtMost 2
    Write-Ratio 'a filter with -GroupBy / DuckDB' $time.Both $time.DuckDB -AtMost 0.7
    Write-Ratio 'a regex that begins with a literal / all lines' $time.Literal $time.Lines

    $env:DOTNET_GCHeapHardLimit = '20000000'
    foreach ($groups in 100000, 100001) {
        [CvmCoverage.Benchmarks.MadeUpFiles]::WriteGroups("$folder/groups.csv", $groups)
        $command = "Import-Module '$RepositoryRoot/CvmCoverage.psd1'; try { (Measure-StreamCoverage -Path '$folder/groups.csv' item -GroupBy group).Count } catch { `$_.FullyQualifiedErrorId -replace ',.*' }"
        $program, $rest = @(Get-PwshCommand) + '-NoProfile', '-Command', $command
        $seconds = (Measure-Command { $result = & $program @rest }).TotalSeconds
        '{0:N0} groups of ten in a heap of 512 MB: {1}, after {2:0.0} s' -f $groups, $result, $seconds
    }
}
finally { Remove-Item -LiteralPath $folder -Recurse }
