BeforeDiscovery { . "$PSScriptRoot/Support.ps1" }
BeforeAll { . "$PSScriptRoot/Support.ps1" }

Describe 'A save' -Skip:(-not $IsLinux) {
    BeforeEach { Push-Location (New-Item "$TestDrive/$([guid]::NewGuid())" -ItemType Directory).FullName }
    AfterEach { Pop-Location }

    It 'follows a link with .. from the folder that the link is really in' {
        $null = New-Item rel/1, rel/shared, shared -ItemType Directory
        'old' | Measure-StreamCoverage | Export-CoverageEstimator rel/shared/base.cvm
        ln -s rel/1 cur
        ln -s ../shared/base.cvm rel/1/base.cvm
        'new' | Measure-StreamCoverage | Export-CoverageEstimator cur/base.cvm
        Import-CoverageEstimator rel/shared/base.cvm | Format-Sample | Should -Be 'new=1'
        Get-ChildItem shared | Should -BeNullOrEmpty
    }

    It 'keeps a POSIX ACL' -Skip:(-not (Get-Command setfacl -ErrorAction Ignore)) {
        'a' | Measure-StreamCoverage | Export-CoverageEstimator a.cvm
        setfacl -m 'u:12345:rw,g::-,o::-' a.cvm
        $before = getfacl -c a.cvm
        'b' | Measure-StreamCoverage | Export-CoverageEstimator a.cvm
        getfacl -c a.cvm | Should -Be $before
    }
}

Describe 'A reader' {
    It 'reads <Name>' -ForEach @(
        @{ Name = 'JSON with half a surrogate pair'; Text = '{"a":"\\ud83d","b":"x"}\n'; Property = 'b'; Expected = 'x=1' }
        @{ Name = 'the exact logfmt key first'; Text = 'ID=1 id=2 c=3\n'; Property = 'id'; Expected = '2=1' }
        @{ Name = "Go's escapes in logfmt"; Text = 'a="\\x41\\u0042\\103" b=2 c=3\n'; Property = 'a'; Expected = 'ABC=1' }
        @{ Name = 'a quoted logfmt key'; Text = 'a=1 "b c"=2 d=3\n'; Property = 'b c'; Expected = '2=1' }
        @{ Name = 'a logfmt key with a comma'; Text = 'a=1 b,c=2 d=3\n'; Property = 'b,c'; Expected = '2=1' }
        @{ Name = "Zeek's separator and escapes"; Text = '#separator \\x7c\n#unset_field|NONE\n#fields|a|b\n1|x\\x7cy\n2|NONE\n'; Property = 'b'; Expected = 'x|y=1' }
    ) {
        Measure-StreamCoverage -Path (New-TestFile spec.log $Text) $Property -WarningAction Ignore | Format-Sample | Should -BeExactly $Expected
    }

    Context 'of gzip' {
        BeforeAll {
            $memory = [IO.MemoryStream]::new()
            $packed = [IO.Compression.GZipStream]::new($memory, [IO.Compression.CompressionMode]::Compress)
            $packed.Write([byte[]](97, 10), 0, 2)
            $packed.Dispose()
            $member = $memory.ToArray()
        }

        It 'reports a wrong CRC in a member before the last' {
            $bytes = [byte[]]($member + $member)
            $bytes[$member.Length - 8] = $bytes[$member.Length - 8] -bxor 1
            [IO.File]::WriteAllBytes("$TestDrive/crc.gz", $bytes)
            (Invoke-Captured { Measure-StreamCoverage -Path "$TestDrive/crc.gz" }).ErrorIds | Should -Be DamagedGzip
        }

        It 'keeps the lines of a whole file that text follows' {
            [IO.File]::WriteAllBytes("$TestDrive/tail.gz", [byte[]]($member + [Text.Encoding]::ASCII.GetBytes("some text that follows`n")))
            $result = Invoke-Captured { Measure-StreamCoverage -Path "$TestDrive/tail.gz" }
            $result.Output[0].ItemCount, $result.Warnings.Count | Should -Be 1, 1
        }
    }
}
