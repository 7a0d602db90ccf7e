BeforeDiscovery { . "$PSScriptRoot/Support.ps1" }
BeforeAll { . "$PSScriptRoot/Support.ps1" }

Describe 'On Windows' -Skip:(-not $OnWindows) {
    BeforeEach { $folder = (New-Item "$TestDrive/$([guid]::NewGuid())" -ItemType Directory).FullName }

    It 'a scanner that opens each draft for a moment never costs the file' {
        $path = "$folder\saved.cvm"
        $estimator = 0 | Measure-StreamCoverage -AsEstimator
        $estimator | Export-CoverageEstimator $path
        $shared = [hashtable]::Synchronized(@{ Opened = 0 })
        $scanner = [powershell]::Create().AddScript({
                param($Folder, $Shared)
            while (-not $Shared.Stop) {
                foreach ($draft in [IO.Directory]::GetFiles($Folder, '*.tmp')) {
                    try { $file = [IO.File]::Open($draft, 'Open', 'Read', 'ReadWrite') } catch { continue }
                    $Shared.Opened++
                    [Threading.Thread]::Sleep(2)
                    $file.Dispose()
                    [Threading.Thread]::Sleep(20)
                }
            }
        }).AddArgument($folder).AddArgument($shared)
        $running = $scanner.BeginInvoke()
        try {
            for ($saves = 1; $saves -le 300 -or ($shared.Opened -lt 5 -and $saves -le 5000); $saves++) {
                $saves | Add-CoverageItem $estimator { 0 }
                $estimator | Export-CoverageEstimator $path
                (Import-CoverageEstimator $path).ItemCount | Should -Be ($saves + 1)
            }
        }
        finally {
            $shared.Stop = $true
            $scanner.EndInvoke($running)
            $scanner.Dispose()
        }
        $shared.Opened | Should -BeGreaterThan 0 -Because 'the scanner must get in the way'
        (Get-ChildItem $folder -Force).Name | Should -Be saved.cvm
    }

    It 'a file whose path has 259 characters is saved, twice, and is not hidden' {
        $path = Join-Path (New-Item ("$folder\" + 'x' * (252 - $folder.Length)) -ItemType Directory).FullName a.cvm
        $path.Length | Should -Be 259
        1, 2 | ForEach-Object { 1..$_ | Measure-StreamCoverage | Export-CoverageEstimator $path }
        (Get-ChildItem (Split-Path $path) | Import-CoverageEstimator).ItemCount | Should -Be 2
    }

    It 'a path that cannot be is our error: <_>' -ForEach 'a|b.log', 'a<b.log', 'a"b.log' {
        (Invoke-Captured { Measure-StreamCoverage -LiteralPath "$folder\$_" }).ErrorIds | Should -BeIn PathNotFound, FileUnreadable
    }

    It '-Encoding oem is the system''s code page, whatever the culture' {
        [IO.File]::WriteAllBytes("$folder\oem.log", [byte[]](0x61, 0x82, 0xE1))
        $expected = Get-Content "$folder\oem.log" -Encoding oem
        (Use-Culture ru-RU { Measure-StreamCoverage -Path "$folder\oem.log" -Encoding oem } | Get-CoverageClass).Name | Should -BeExactly $expected
    }
}

Describe 'The build' {
    It 'replaces an assembly that a session has loaded' {
        $source = [CvmCoverage.CoverageEstimator].Assembly.Location
        $target = Join-Path (New-Item "$TestDrive/build" -ItemType Directory).FullName Engine.dll
        Copy-File $source $target
        $session = Start-Job { $null = [Reflection.Assembly]::LoadFile($using:target); 'loaded'; Start-Sleep 120 }
        try {
            while ($session.State -eq 'Running' -and -not (Receive-Job $session)) { Start-Sleep -Milliseconds 50 }
            Copy-File $PSCommandPath $target
        }
        finally { Remove-Job $session -Force }
        (Get-FileHash $target).Hash | Should -Be (Get-FileHash $PSCommandPath).Hash
    }
}
