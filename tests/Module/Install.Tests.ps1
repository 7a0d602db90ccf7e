BeforeDiscovery { . "$PSScriptRoot/Support.ps1" }
BeforeAll { . "$PSScriptRoot/Support.ps1" }

# Both builds are in what is installed, so once is enough. Windows does not let a process move its user's folders.
Describe 'Installing' -Tag Long -Skip:($PortableBuild -or $OnWindows) {
    BeforeAll {
        # Runs a script in a new PowerShell whose user has only this folder. dotnet keeps its real package settings.
        function Invoke-AtHome([string] $Folder, [string] $Script) {
            $settings = @(
                '-u', 'PSModulePath', '-u', 'XDG_DATA_HOME', '-u', 'XDG_CONFIG_HOME', '-u', 'XDG_CACHE_HOME', "HOME=$Folder", 'MSBUILDDISABLENODEREUSE=1'
                "DOTNET_CLI_HOME=$(if ($env:DOTNET_CLI_HOME) { $env:DOTNET_CLI_HOME } else { $HOME })"
            )
            Set-Content "$Folder/step.ps1" "`$ErrorActionPreference = 'Stop'; Set-Location '$Folder'; $Script"
            $output = env @settings @(Get-PwshCommand) -NoProfile -NonInteractive -File "$Folder/step.ps1"
            if ($LASTEXITCODE) { throw "The script failed: $output" }
            $output
        }

        function Assert-Installed([string] $Folder) {
            $items, $from, $synopsis, $topic = Invoke-AtHome $Folder @'
1..2000 | ForEach-Object { $_ % 50 } | Set-Content log
(Get-Content log | Measure-StreamCoverage -BufferSize 500).ItemCount
(Get-Module CvmCoverage).ModuleBase
(Get-Help Measure-StreamCoverage).Synopsis
(Get-Help about_CvmCoverage).Name
'@
            $items, $topic | Should -Be 2000, about_CvmCoverage
            $from | Should -BeLike "$Folder/.local/share/powershell/Modules/CvmCoverage/*"
            $synopsis | Should -BeLike 'Estimates *'
        }
    }
    BeforeEach { $folder = (New-Item "$TestDrive/$([guid]::NewGuid())" -ItemType Directory).FullName }

    It 'works from the package, which holds only our own assemblies' -Skip:(-not (Get-Command Compress-PSResource -ErrorAction Ignore)) {
        $null = Invoke-AtHome $folder @"
& '$RepositoryRoot/build.ps1' Package -Destination repository
Register-PSResourceRepository Local '$folder/repository' -Trusted
Install-PSResource CvmCoverage -Repository Local
"@
        Assert-Installed $folder
        $package = [IO.Compression.ZipFile]::OpenRead((Get-Item "$folder/repository/*.nupkg"))
        try { $entries = $package.Entries.FullName }
        finally { $package.Dispose() }
        $entries -like '*.dll' | Sort-Object | Should -Be (Get-AssemblyPath | Sort-Object)
        $entries | Should -Contain LICENSE
    }

    It 'works from a clone, which may then be deleted' -Skip:(-not (Test-Path "$RepositoryRoot/.git")) {
        $null = Invoke-AtHome $folder @"
git clone --quiet 'file://$RepositoryRoot' clone
./clone/build.ps1 Install
Remove-Item clone -Recurse -Force
"@
        Assert-Installed $folder
    }
}
