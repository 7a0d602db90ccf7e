. "$PSScriptRoot/Support.ps1"

if (-not (Get-Command wc -CommandType Application -ErrorAction Ignore)) { return "`nFiles: skipped, because there is no wc to compare with." }

$folder = New-TemporaryFolder
try {
    "`nFiles: a cached log of 1 GB, in distinct lines of 100 bytes"
    $large, $small, $csv = "$folder/large.log", "$folder/small.log", "$folder/events.csv"
    [CvmCoverage.Benchmarks.MadeUpFiles]::WriteLog($large, 10000000)
    [CvmCoverage.Benchmarks.MadeUpFiles]::WriteLog($small, 1000000)
    [CvmCoverage.Benchmarks.MadeUpFiles]::WriteCsv($csv, 100000000)

    $time = Measure-Case ([ordered]@{
            Wc           = { wc -l $large }
            Fast         = { Measure-StreamCoverage -Path $large -Mode Fast }
            FastTemplate = { Measure-StreamCoverage -Path $large -Mode Fast -Template }
            Standard     = { Measure-StreamCoverage -Path $large }
            Precise      = { Measure-StreamCoverage -Path $large -Mode Precise }
            Template     = { Measure-StreamCoverage -Path $large -Template }
            Small        = { Measure-StreamCoverage -Path $small }
        })
    Write-Ratio '-Mode Fast / wc -l' $time.Fast $time.Wc -AtMost 1
    Write-Ratio '-Mode Fast -Template / wc -l' $time.FastTemplate $time.Wc -AtMost 1
    Write-Ratio '-Path / wc -l' $time.Standard $time.Wc -AtMost 3
    Write-Ratio '-Template / wc -l' $time.Template $time.Wc -AtMost 15
    Write-Ratio '-Mode Precise / Standard' $time.Precise $time.Standard -AtMost 1.3
    Write-Ratio 'time on 1 GB / on 100 MB' $time.Standard $time.Small -AtMost 11
    $peaks = $large, $small | ForEach-Object { (Measure-FreshProcess "Measure-StreamCoverage -Path '$_'").Peak }
    Write-Ratio 'peak memory on 1 GB / on 100 MB' $peaks[0] $peaks[1] -AtMost 1.1 -Unit MB

    [CvmCoverage.Benchmarks.MadeUpFiles]::WriteClasses("$folder/classes.log", 10000000, 90000)
    foreach ($case in @{ Title = 'all distinct'; Path = $large }, @{ Title = '90,000 classes'; Path = "$folder/classes.log" }) {
        $path = $case.Path
        $time = Measure-Case ([ordered]@{
                With    = { Add-CoverageItem (New-CoverageEstimator) -Path $path }
                Without = { Add-CoverageItem ([CvmCoverage.Benchmarks.Estimators]::WithoutList()) -Path $path }
            })
        Write-Ratio "with the class list / without, $($case.Title)" $time.With $time.Without -AtMost 1.25
    }

    $ours = Measure-Case @{ Csv = { Measure-StreamCoverage User -Path $csv } }
    $theirs = Measure-Case @{ Csv = { Import-Csv $csv | Group-Object User } } -Rounds 1 -Cold
    Write-Ratio '100 MB of CSV / Import-Csv into Group-Object' $ours.Csv $theirs.Csv -AtMost 0.05
}
finally { Remove-Item -LiteralPath $folder -Recurse }
