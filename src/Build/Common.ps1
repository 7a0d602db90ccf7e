# What the build tasks, the tests and the benchmarks share. Dot-source it.

$RepositoryRoot = Split-Path (Split-Path $PSScriptRoot)
$Frameworks = 'net8.0', 'netstandard2.0'

# Get-Help looks only beside the manifest, so these two are built there and not in module/.
$HelpFile = 'en-US/CvmCoverage.PowerShell.dll-Help.xml'
$TopicFile = 'en-US/about_CvmCoverage.help.txt'

# The command line of this PowerShell. As a .NET tool it is 'dotnet pwsh.dll', and there is no pwsh to call.
function Get-PwshCommand {
    $process = (Get-Process -Id $PID).Path
    $process
    if ([IO.Path]::GetFileNameWithoutExtension($process) -eq 'dotnet') { Join-Path $PSHOME pwsh.dll }
}

# Runs a script in a fresh PowerShell, because one that has loaded the module can never let go of its assemblies.
function Invoke-Pwsh([string] $Script, [string[]] $Arguments = @()) {
    $program, $rest = @(Get-PwshCommand) + '-NoProfile', '-NonInteractive', '-File', $Script + $Arguments
    & $program @rest
    if ($LASTEXITCODE) { throw "$(Split-Path $Script -Leaf) failed with exit code $LASTEXITCODE." }
}

# Runs dotnet, and shows what it printed only if it fails.
function Invoke-Dotnet {
    if (-not (Get-Command dotnet -ErrorAction Ignore)) {
        throw 'Building needs the .NET 10 SDK, and there is no dotnet on the PATH.'
    }
    $output = dotnet @args
    if ($LASTEXITCODE) {
        $output | Out-Host
        throw "dotnet $($args[0]) failed with exit code $LASTEXITCODE."
    }
}

function Get-PesterManifest {
    $project = "$RepositoryRoot/tests/Engine/CvmCoverage.Tests.csproj"
    Invoke-Dotnet restore $project
    dotnet msbuild $project -getProperty:PesterManifest
}

function New-TemporaryFolder {
    $path = Join-Path ([IO.Path]::GetTempPath()) "CvmCoverage-$([IO.Path]::GetRandomFileName())"
    [IO.Directory]::CreateDirectory($path).FullName
}

# Writing into an assembly would crash any PowerShell that has it loaded, and Windows will not even delete it. So the
# old file is renamed, and is deleted by the first copy that finds it free.
function Copy-File([string] $Source, [string] $Target) {
    $folder = [IO.Directory]::CreateDirectory((Split-Path $Target))
    $isSame = [IO.File]::Exists($Target) -and
        (Get-FileHash -LiteralPath $Source).Hash -eq (Get-FileHash -LiteralPath $Target).Hash
    if (-not $isSame) {
        if ([IO.File]::Exists($Target)) { [IO.File]::Move($Target, "$Target.$([guid]::NewGuid()).old") }
        [IO.File]::Copy($Source, $Target)
    }
    $folder.GetFiles("$(Split-Path $Target -Leaf).*.old") | Remove-Item -ErrorAction Ignore
}

function Get-AssemblyPath {
    foreach ($framework in $Frameworks) {
        "module/$framework/CvmCoverage.Engine.dll"
        "module/$framework/CvmCoverage.Logs.dll"
        "module/$framework/CvmCoverage.PowerShell.dll"
    }
}

function Build-Module {
    Write-Host 'Building...'
    $project = "$RepositoryRoot/src/CvmCoverage.PowerShell"
    Invoke-Dotnet build $project --configuration Release
    foreach ($assembly in Get-AssemblyPath) {
        Copy-File "$project/$($assembly -replace '^module', 'bin/Release')" "$RepositoryRoot/$assembly"
    }
    Invoke-Pwsh "$RepositoryRoot/src/Build/Write-Help.ps1"
}

# Copies exactly the files that users get.
function Copy-Module([string] $Destination) {
    $files = @(
        'CvmCoverage.psd1'
        'module/CvmCoverage.Format.ps1xml'
        'module/CvmCoverage.Types.ps1xml'
        'LICENSE'
        Get-AssemblyPath
        $HelpFile
        $TopicFile
    )
    foreach ($file in $files) { Copy-File "$RepositoryRoot/$file" "$Destination/$file" }
}
