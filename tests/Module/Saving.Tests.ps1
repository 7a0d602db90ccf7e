BeforeDiscovery {
    . "$PSScriptRoot/Support.ps1"
    $canMount = (Get-Command unshare -ErrorAction Ignore) -and (unshare --map-root-user --mount sh -c 'mount -t tmpfs tmpfs "$0" && echo yes' $PSScriptRoot 2>$null)
}
BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    $small = 'a', 'b', 'a' | Measure-StreamCoverage -AsEstimator

    function Assert-Same($Actual, $Expected) {
        foreach ($property in $Expected.psobject.Properties) {
            $value = $Actual.($property.Name)
            if ($value -is [double]) { [Math]::Abs($value - $property.Value) | Should -BeLessThan 1e-9 -Because $property.Name }
            else { "$value" | Should -BeExactly "$($property.Value)" -Because $property.Name }
        }
    }
}

Describe 'Saving and loading' -Tag Slow {
    BeforeEach { $path = Join-Path (New-Item "$TestDrive/$([guid]::NewGuid())" -ItemType Directory) saved.cvm }

    It 'and going on gives exactly what never stopping gives, in <_> mode' -ForEach 'Fast', 'Standard', 'Precise' {
        $options = @{ Property = { $_ * $_ % 11003 }; BufferSize = 100; Seed = 7; Mode = $_; AsEstimator = $true }
        1..4000 | Measure-StreamCoverage @options | Export-CoverageEstimator $path
        $resumed = Import-CoverageEstimator $path
        4001..9000 | Add-CoverageItem $resumed $options.Property
        Format-Everything $resumed | Should -BeExactly (Format-Everything (1..9000 | Measure-StreamCoverage @options))
    }

    It 'takes wildcards, literal paths, drives and piped files' {
        Export-CoverageEstimator -LiteralPath 'TestDrive:/day[1].cvm' -Estimator $small
        Export-CoverageEstimator TestDrive:/day2.cvm -Estimator (New-CoverageEstimator)
        (Import-CoverageEstimator TestDrive:/day*.cvm).ItemCount | Sort-Object | Should -Be 0, 3
        (Get-ChildItem TestDrive:/ -Filter day*.cvm | Import-CoverageEstimator).ItemCount | Sort-Object | Should -Be 0, 3
        (Import-CoverageEstimator -LiteralPath 'TestDrive:/day[1].cvm').ItemCount | Should -Be 3
        { $small | Export-CoverageEstimator TestDrive:/day*.cvm } | Should -Throw -ErrorId 'AmbiguousPath,*'
    }

    It 'leaves the old file alone when <Command> is <Id>' -ForEach @(
        @{ Command = { New-CoverageEstimator | Export-CoverageEstimator $path -NoClobber -Force }; Id = 'FileExists' }
        @{ Command = { (New-CoverageEstimator), (New-CoverageEstimator) | Export-CoverageEstimator $path }; Id = 'TooManyEstimators' }
        @{ Command = { @() | Export-CoverageEstimator $path }; Id = 'InputRequired' }
        @{ Command = { $small | Export-CoverageEstimator (Split-Path $path) }; Id = 'NotAFile' }
        @{ Command = { $small | Export-CoverageEstimator "$path.d/inner.cvm" }; Id = 'PathNotFound' }
    ) {
        $small | Export-CoverageEstimator $path
        $Command | Should -Throw -ErrorId "$Id,*"
        (Import-CoverageEstimator $path).ItemCount | Should -Be 3
    }

    It 'writes nothing with -WhatIf' {
        $small | Export-CoverageEstimator $path -WhatIf
        $path | Should -Not -Exist
    }

    It 'replaces a read-only file only with -Force, and it stays read-only' {
        New-CoverageEstimator | Export-CoverageEstimator $path
        (Get-Item $path).IsReadOnly = $true
        { $small | Export-CoverageEstimator $path } | Should -Throw -ErrorId 'FileReadOnly,*'
        $small | Export-CoverageEstimator $path -Force
        (Import-CoverageEstimator $path).ItemCount, (Get-Item $path).IsReadOnly, @(Get-ChildItem (Split-Path $path) -Force).Count | Should -Be 3, $true, 1
    }

    It 'keeps the permissions <_>' -Skip:$OnWindows -ForEach '600', '666', '440' {
        New-CoverageEstimator | Export-CoverageEstimator $path
        chmod $_ $path
        $small | Export-CoverageEstimator $path -Force
        [Convert]::ToString([int][IO.File]::GetUnixFileMode($path), 8) | Should -Be $_
    }

    It 'saves through a symbolic link' -Skip:($OnWindows -or $PortableBuild) {
        New-CoverageEstimator | Export-CoverageEstimator $path
        $small | Export-CoverageEstimator (New-Item "$path.link" -ItemType SymbolicLink -Target saved.cvm).FullName
        (Import-CoverageEstimator $path).ItemCount | Should -Be 3
    }

    It 'does not replace a named pipe with a file' -Skip:$OnWindows {
        mkfifo $path
        { $small | Export-CoverageEstimator $path } | Should -Throw -ErrorId 'SaveFailed,*'
    }

    It 'gives one error for each bad file, and loads the rest' {
        $small | Export-CoverageEstimator $path
        $bytes = [IO.File]::ReadAllBytes($path)
        [IO.File]::WriteAllBytes("$path.cut", $bytes[0..40])
        $bytes[8] = 9
        [IO.File]::WriteAllBytes("$path.new", $bytes)
        $result = Invoke-Captured { Import-CoverageEstimator "$path.cut", "$path.new", $PSCommandPath, "$path.none", $path }
        $result.ErrorIds | Should -Be DamagedEstimator, NewerFormat, NotAnEstimator, PathNotFound
        $result.Errors[1] | Should -BeLike '*saved.cvm.new*format 9*Update*'
        $result.Output.ItemCount | Should -Be 3
    }

    It 'leaves the old file whole after a kill part-way' {
        $small | Export-CoverageEstimator $path
        $program, $rest = @(Get-PwshCommand) + '-NoProfile', '-EncodedCommand', (ConvertTo-EncodedCommand @"
1..30000 | Measure-StreamCoverage { "`$_" * 800 } -BufferSize 50000 -AsEstimator | Export-CoverageEstimator '$path'
"@)
        $saver = Start-Process $program ($rest | ForEach-Object { "`"$_`"" }) -PassThru -NoNewWindow
        $folder = [IO.DirectoryInfo](Split-Path $path)
        while (-not $saver.HasExited -and -not ($folder.GetFiles('*.tmp') | Where-Object Length -GT 100KB)) { Start-Sleep -Milliseconds 1 }
        $saver.Kill()
        $saver.WaitForExit()
        $folder.GetFiles('*.tmp') | Should -HaveCount 1 -Because 'the kill must come in the middle of the save'
        (Import-CoverageEstimator $path).ItemCount | Should -Be 3
    }

    It 'leaves the old file whole, and nothing else, on a full disk' -Skip:(-not $canMount) {
        $script = ConvertTo-EncodedCommand @"
1, 2, 3 | Measure-StreamCoverage -AsEstimator | Export-CoverageEstimator '$path'
try { 1..900 | Measure-StreamCoverage { "`$_" * 100 } -AsEstimator | Export-CoverageEstimator '$path' } catch { `$_.FullyQualifiedErrorId -replace ',.*' }
(Import-CoverageEstimator '$path').ItemCount
(Get-ChildItem '$(Split-Path $path)' -Force).Name
"@
        # The small disk exists only for this one process.
        unshare --map-root-user --mount sh -c 'mount -t tmpfs -o size=64k tmpfs "$0" && exec "$@"' (Split-Path $path) @(Get-PwshCommand) -NoProfile -EncodedCommand $script |
            Should -Be SaveFailed, 3, saved.cvm
    }
}

# These files were saved by the first release. They and their expected results must never change.
Describe 'A file of format 1' {
    It '<_> opens whole, and goes on as it would have' -ForEach @(foreach ($kind in 'empty', 'exact', 'sampled', 'merged') { 'fast', 'standard', 'precise' | ForEach-Object { "$kind-$_" } }) {
        $expected = Get-Content "$PSScriptRoot/Format1/$_.json" -Raw -Encoding UTF8 | ConvertFrom-Json
        $estimator = Import-CoverageEstimator "$PSScriptRoot/Format1/$_.cvm"
        Assert-Same (Get-CoverageEstimate $estimator) $expected.Estimate
        ($estimator | Format-Sample) | Should -BeExactly $expected.Sample
        foreach ($seed in $expected.Seeds) {
            { Merge-CoverageEstimator $estimator, (New-CoverageEstimator -Seed $seed -CaseSensitive:$estimator.CaseSensitive) } | Should -Throw -ErrorId 'SharedSeed,*'
        }

        # Other spellings of saved classes: they join them only while the hash and the canonical form stay the same.
        @{ A = Expand-Escape ' CAFE\u0301'; B = 1.0, 'x' }, @{ A = [datetime]::new(2026, 3, 2); B = $null } + (1..3000 | ForEach-Object { @{ A = "USER $_"; B = $_ % 2 } }) |
            Add-CoverageItem $estimator A, B
        Assert-Same (Get-CoverageEstimate $estimator) $expected.AfterMore
    }

    It 'has a complete list if its table was exact, and else bounds that hold' {
        $exact, $sampled = Import-CoverageEstimator "$PSScriptRoot/Format1/exact-standard.cvm", "$PSScriptRoot/Format1/sampled-standard.cvm"
        (Get-CoverageClass $exact | Measure-Object Count -Sum).Sum | Should -Be $exact.ItemCount
        { $sampled | Compare-CoverageEstimator $exact } | Should -Throw -ErrorId 'ClassListIncomplete,*'
    }
}

# These too must never change.
Describe 'A file of format 2' {
    It '<_> opens whole, and goes on as it would have' -ForEach 'empty', 'fast', 'complete', 'examples', 'overflowed', 'merged' {
        $WarningPreference = 'SilentlyContinue'
        $expected = Get-Content "$PSScriptRoot/Format2/$_.json" -Raw | ConvertFrom-Json
        $estimator = Import-CoverageEstimator "$PSScriptRoot/Format2/$_.cvm"
        foreach ($stage in $expected.Saved, $expected.AfterMore) {
            Assert-Same (Get-CoverageEstimate $estimator) $stage.Estimate
            $estimator | Format-Sample | Should -BeExactly $stage.Sample
            if ($estimator.Mode -ne 'Fast') { $estimator | Format-Class | Should -BeExactly $stage.Classes }
            1..500 | ForEach-Object { "job $_ of kind $([char](97 + $_ % 5))a ended" } | Add-CoverageItem $estimator -Template
        }
    }
}
