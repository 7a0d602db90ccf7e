# Writes each kind of report, of a log whose text would be markup or code if it were let through.
param([string] $Folder)

$ErrorActionPreference = 'Stop'
Import-Module "$PSScriptRoot/../../CvmCoverage.psd1"

$names = Get-Content "$PSScriptRoot/Names.txt"
$rows = 0..999 | ForEach-Object { [pscustomobject]@{ Time = ([datetime]'2026-03-02').AddMinutes($_); Name = $names[$_ % $names.Count] } }
foreach ($extension in 'html', 'md') {
    $rows | Measure-StreamCoverage Name | Export-CoverageReport "$Folder/estimate.$extension" -IncludeExample
    $rows | Measure-StreamCoverage Name -GroupBy Name | Export-CoverageReport "$Folder/groups.$extension"
    $rows | Measure-StreamCoverage Name -GroupBy Name -Interval 1:00 | Export-CoverageReport "$Folder/intervals.$extension"
    $rows | Measure-StreamCoverage Name -After 2026-01-01 | Compare-CoverageEstimator ('x' | Measure-StreamCoverage) |
        Export-CoverageReport "$Folder/comparison.$extension" -IncludeExample
}
