. "$PSScriptRoot/Support.ps1"

"`nDuckDB: five million requests by 88,000 users, in cached files, against approx_count_distinct"

. ([scriptblock]::Create($ConnectDuckDB))

$folder = New-TemporaryFolder
try {
    [CvmCoverage.Benchmarks.MadeUpRequests]::Write($folder, 5000000)
    $log = "$folder/requests.log"
    [CvmCoverage.Benchmarks.VariedLogs]::WriteNested("$folder/nested.jsonl", 3000000)
    $general = '(?:user|account)=([a-z]+[0-9]{2,})'
    $lines = "(line) FROM read_csv('$log', $asLines)"
    $works = @(
        , ('Whole lines', 0.7, $log, $lines)
        , ('-Pattern', 0.75, "$log -Pattern 'user=(\w+)'", "(regexp_extract(line, 'user=(\w+)', 1)) FROM read_csv('$log', $asLines)")
        , ('A -Pattern that needs the regex engine', 0.7, "$log -Pattern '$general'", "(regexp_extract(line, '$general', 1)) FROM read_csv('$log', $asLines)")
        , ('-Template, against whole lines', 2.75, "$log -Template", $lines)
        , ('-Entry, against whole lines', 3.5, "$log -Entry", $lines)
        , ('One column of CSV', 0.7, "$folder/requests.csv user", "(user) FROM read_csv('$folder/requests.csv')")
        , ('gzip', 0.5, "$log.gz", "(line) FROM read_csv('$log.gz', $asLines)")
        , ('One field of JSON Lines', 0.7, "$folder/requests.jsonl user", "(user) FROM read_json('$folder/requests.jsonl')")
        , ('A nested field of JSON with spaces', 0.7, "$folder/nested.jsonl request.client.user", "(request.client.user) FROM read_json('$folder/nested.jsonl')")
    )
    foreach ($work in $works) {
        $title, $order, $arguments, $query = $work
        $ours = "(Measure-StreamCoverage -Path $arguments).DistinctCount"
        $theirs = "Invoke-DuckDB `"SELECT approx_count_distinct$query`""
        $cases = [ordered]@{ Ours = [scriptblock]::Create($ours); Theirs = [scriptblock]::Create($theirs) }
        $time = Measure-Case $cases
        $freshOurs, $freshTheirs = (Measure-FreshProcess $ours), (Measure-FreshProcess $theirs -Setup $ConnectDuckDB)

        "${title}: $(& $cases.Ours) classes; DuckDB finds $(& $cases.Theirs)"
        Write-Ratio '  time / DuckDB' $time.Ours $time.Theirs -AtMost $order
        Write-Ratio '  first call in a new PowerShell / later calls' $freshOurs.First $freshOurs.Later
        Write-Ratio '  first call / DuckDB' $freshOurs.First $freshTheirs.First -AtMost $(if ($order -lt 1) { 1 })
        Write-Ratio '  peak memory of that PowerShell / DuckDB' $freshOurs.Peak $freshTheirs.Peak -Unit MB
    }
}
finally { Remove-Item -LiteralPath $folder -Recurse }
