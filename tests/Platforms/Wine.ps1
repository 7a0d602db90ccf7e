# Runs the Windows build of PowerShell under Wine. Dot-source it after Common.ps1.

function ConvertTo-WinePath([string] $Path) { 'Z:' + [IO.Path]::GetFullPath($Path).Replace('/', '\') }

# Puts .NET for Windows in this folder, and returns the path of pwsh.exe, which the tool's package holds.
function Install-WindowsRuntime([string] $Folder) {
    $project = "$PSScriptRoot/WindowsRuntime"
    $tool = (Get-Content "$RepositoryRoot/.config/dotnet-tools.json" | ConvertFrom-Json).tools.powershell.version
    Invoke-Dotnet restore $project "-p:PowerShellVersion=$tool"
    $packages = dotnet msbuild $project -getProperty:NuGetPackageRoot
    $version = dotnet msbuild $project -getProperty:WindowsRuntimeVersion
    foreach ($name in 'Microsoft.NETCore.App', 'Microsoft.WindowsDesktop.App') {
        $pack = "$packages/$($name.ToLowerInvariant()).runtime.win-x64/$version/runtimes/win-x64"
        $target = [IO.Directory]::CreateDirectory("$Folder/shared/$name/$version")
        Copy-Item "$pack/native/*", "$pack/lib/net10.0/*" $target -Recurse
    }
    Copy-File "$Folder/shared/Microsoft.NETCore.App/$version/hostfxr.dll" "$Folder/host/fxr/$version/hostfxr.dll"
    "$packages/powershell/$tool/tools/net10.0/any/win/pwsh.exe"
}

# Sets Wine up in this folder, and returns the path of pwsh.exe.
function Initialize-Wine([string] $Folder) {
    if (-not (Get-Command wine -ErrorAction Ignore)) { throw 'This needs Wine. On Debian: apt-get install wine wine64' }
    $env:WINEPREFIX = "$Folder/prefix"
    $env:WINEDEBUG = '-all'
    $env:WINEDLLOVERRIDES = 'mshtml='
    # Wine takes the encoding of file names from the locale.
    $env:LC_ALL = 'C.UTF-8'
    wine winecfg -v win10 2>&1 | Out-Null
    Install-WindowsRuntime "$Folder/dotnet"
}

# Arguments that start with a slash are paths. Judge the run by what it wrote, because its exit code means little.
function Invoke-Wine([string] $Pwsh, [string] $Script, [string[]] $Arguments) {
    $words = @(
        'env', '-u', 'PSModulePath', 'DOTNET_EnableWriteXorExecute=0', 'POWERSHELL_TELEMETRY_OPTOUT=1'
        'POWERSHELL_UPDATECHECK=Off', "DOTNET_ROOT=$(ConvertTo-WinePath "$env:WINEPREFIX/../dotnet")"
        if ($env:CVMCOVERAGE_DATA) { "CVMCOVERAGE_DATA=$(ConvertTo-WinePath $env:CVMCOVERAGE_DATA)" }
        'wine', $Pwsh, '-NoProfile', '-NonInteractive', '-ExecutionPolicy', 'Bypass', '-File'
        @($Script) + $Arguments | ForEach-Object { if ($_.StartsWith('/')) { ConvertTo-WinePath $_ } else { $_ } }
    )
    $line = ($words | ForEach-Object { "'$($_.Replace("'", "'\''"))'" }) -join ' '

    # Without a terminal pwsh.exe does nothing, and it can hang as it exits.
    $null | timeout --kill-after=10 20m script -qec "stty cols 160 rows 50; $line" /dev/null |
        ForEach-Object { $_ -replace '\e\[\d*C', ' ' -replace '\e\[[0-9;?]*[A-Za-z]' } | Where-Object { $_.Trim() -and $_ -notlike '*FS volume label*' }
}

function Stop-Wine { wine wineboot --kill 2>&1 | Out-Null }
