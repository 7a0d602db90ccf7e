# The Package and Install tasks. Dot-source it after Common.ps1.

function New-Package([string] $Destination) {
    if (-not (Get-Command Compress-PSResource -ErrorAction Ignore)) {
        throw 'Packaging needs PSResourceGet 1.1 or later. Run: dotnet tool exec powershell ./build.ps1 Package'
    }
    $staging = New-TemporaryFolder
    try {
        Copy-Module "$staging/CvmCoverage"
        $null = [IO.Directory]::CreateDirectory($Destination)
        $package = Compress-PSResource -Path "$staging/CvmCoverage" -DestinationPath $Destination -PassThru
        "Packed $($package.FullName)"
    }
    finally { Remove-Item -LiteralPath $staging -Recurse }
}

# On Windows the two editions look in different folders, and the module goes into both.
function Install-ForUser {
    $folders = if ($env:OS -eq 'Windows_NT') {
        $documents = [Environment]::GetFolderPath('MyDocuments')
        "$documents/PowerShell/Modules", "$documents/WindowsPowerShell/Modules"
    }
    else {
        [Management.Automation.Platform]::SelectProductNameForDirectory('USER_MODULES')
    }
    $manifest = [IO.File]::ReadAllText("$RepositoryRoot/CvmCoverage.psd1")
    $version = [regex]::Match($manifest, "ModuleVersion\s*=\s*'(.+)'").Groups[1].Value
    foreach ($folder in $folders) {
        $target = Join-Path $folder "CvmCoverage/$version"
        Copy-Module $target
        "Installed in $target"
    }
    'In a new PowerShell, try: Get-Help about_CvmCoverage'
}
