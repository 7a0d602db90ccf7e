@{
    RootModule             = if ($PSEdition -eq 'Core') { 'module/net8.0/CvmCoverage.PowerShell.dll' } else { 'module/netstandard2.0/CvmCoverage.PowerShell.dll' }
    ModuleVersion          = '1.3.0'
    GUID                   = '32053644-260a-4463-877d-e29ea5fca020'
    Author                 = 'The CvmCoverage authors'
    Copyright              = '(c) 2026 The CvmCoverage authors. MIT licence.'
    Description            = 'Tells which classes a log or an event stream has, how much of it the known ones cover, and what is new, in one pass and fixed memory.'

    CompatiblePSEditions   = 'Core', 'Desktop'
    PowerShellVersion      = '5.1'
    DotNetFrameworkVersion = '4.7.2'

    # The type file is read before the root module is loaded, and names types in the assemblies.
    RequiredAssemblies     = if ($PSEdition -eq 'Core') {
        'module/net8.0/CvmCoverage.Engine.dll', 'module/net8.0/CvmCoverage.Logs.dll', 'module/net8.0/CvmCoverage.PowerShell.dll'
    }
    else {
        'module/netstandard2.0/CvmCoverage.Engine.dll', 'module/netstandard2.0/CvmCoverage.Logs.dll', 'module/netstandard2.0/CvmCoverage.PowerShell.dll'
    }
    FormatsToProcess       = 'module/CvmCoverage.Format.ps1xml'
    TypesToProcess         = 'module/CvmCoverage.Types.ps1xml'

    CmdletsToExport        = @(
        'Add-CoverageItem'
        'Compare-CoverageEstimator'
        'Export-CoverageBaseline'
        'Export-CoverageEstimator'
        'Export-CoverageReport'
        'Get-CoverageClass'
        'Get-CoverageCurve'
        'Get-CoverageEstimate'
        'Get-CoverageSample'
        'Import-CoverageEstimator'
        'Measure-StreamCoverage'
        'Merge-CoverageEstimator'
        'New-CoverageEstimator'
        'Select-CoverageItem'
        'Select-UncoveredItem'
    )
    FunctionsToExport      = @()
    AliasesToExport        = @()
    VariablesToExport      = @()

    PrivateData            = @{
        PSData = @{
            Tags = 'Coverage', 'Sampling', 'Streaming', 'Statistics', 'Logs', 'EventLog', 'evtx', 'Baseline', 'PSEdition_Core', 'PSEdition_Desktop', 'Windows', 'Linux', 'MacOS'
        }
    }
}
