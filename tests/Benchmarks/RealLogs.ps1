. "$PSScriptRoot/Support.ps1"
. ([scriptblock]::Create($ConnectDuckDB))

"`nReal logs: each repeated to 200 MB with fresh numbers and ids, in cached files"
$data = if ($env:CVMCOVERAGE_DATA) { $env:CVMCOVERAGE_DATA } else { "$RepositoryRoot/../shared/data" }
$texts = [ordered]@{}
$sources = @(Get-ChildItem "$data/loghub/*_2k.log" -ErrorAction Ignore)
if (-not $sources) { $texts['made up'] = [CvmCoverage.Benchmarks.VariedLogs]::MadeUp() }
$sources += Get-Item ('logback', 'python-timed', 'serilog' | ForEach-Object { "$RepositoryRoot/tests/Module/Loggers/$_.log" })
$sources | ForEach-Object { $texts[$_.BaseName] = [IO.File]::ReadAllText($_.FullName, [Text.Encoding]::Latin1) }

$folder = New-TemporaryFolder
$log = "$folder/real.log"
try {
    $ratios = foreach ($name in $texts.Keys) {
        [CvmCoverage.Benchmarks.VariedLogs]::Repeat($texts[$name], $log, 200e6)
        $known = Measure-StreamCoverage -Path $log -Entry -ClassLimit 1000000 -AsEstimator
        $time = Measure-Case -Rounds 3 ([ordered]@{
                Entry  = { Measure-StreamCoverage -Path $log -Entry }
                Select = { Select-UncoveredItem $known -Path $log -Entry }
                Lines  = { Measure-StreamCoverage -Path $log }
                DuckDB = { Invoke-DuckDB "SELECT approx_count_distinct(line) FROM read_csv('$log', $AsLines)" }
            })
        Write-Ratio "${name}: -Entry / DuckDB's lines" $time.Entry $time.DuckDB -AtMost 4 | Out-Host
        Write-Ratio '  lines / DuckDB' $time.Lines $time.DuckDB -AtMost 0.7 | Out-Host
        Write-Ratio '  Select-UncoveredItem, all known / -Entry' $time.Select $time.Entry -AtMost 1.25 | Out-Host
        $time.Entry / $time.DuckDB
    }
    Write-Ratio 'the median of -Entry / DuckDB' (Get-Median $ratios) 1 -AtMost 2.5 -Unit ''

    # lnav must know a log's format, and takes minutes for more than these.
    foreach ($name in @($texts.Keys) -match 'OpenSSH|Linux|Hadoop|made up' | Select-Object -First 2) {
        [CvmCoverage.Benchmarks.VariedLogs]::Repeat($texts[$name], $log, 200e6)
        $ours = Measure-FreshProcess "Measure-StreamCoverage -Path '$log' -Entry" -Runs 1
        if (Get-Command lnav -ErrorAction Ignore) {
            $theirs = Measure-Case -Rounds 1 -Cold @{ Lnav = { lnav -n -c ';select count(distinct log_msg_format) from all_logs' $log } }
            Write-Ratio "${name}: first call of -Entry / lnav" $ours.First $theirs.Lnav -AtMost 0.1
        }
    }

    [CvmCoverage.Benchmarks.VariedLogs]::Repeat($texts[$name], $log, 2e9)
    $large = Measure-FreshProcess "Measure-StreamCoverage -Path '$log' -Entry" -Runs 1
    Write-Ratio 'peak memory at ten times the size' $large.Peak $ours.Peak -AtMost 1.1 -Unit MB
}
finally { Remove-Item -LiteralPath $folder -Recurse }
