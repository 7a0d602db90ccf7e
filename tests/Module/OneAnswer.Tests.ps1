BeforeDiscovery { . "$PSScriptRoot/Support.ps1" }
BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    function Format-Kind { ($input | Get-CoverageClass | ForEach-Object { "$($_.Count) $($_.Name) $($_.FirstTime.Ticks) $($_.LastTime.Ticks)" }) -join "`n" }
    $logs = "$PSScriptRoot/../Recorded/Logs"
}

Describe 'One answer' {
    It 'is given for every recorded log, by path and by its piped lines' {
        foreach ($log in Get-ChildItem $logs) {
            Get-Content $log.FullName -Encoding UTF8 | Measure-StreamCoverage -Entry | Format-Kind |
                Should -BeExactly (Measure-StreamCoverage -Path $log.FullName -Entry | Format-Kind) -Because $log.Name
        }
    }

    It 'is given for the JSON records of <_>, by path and as objects' -ForEach 'pino', 'winston', 'ms-json', 'serilog-json', 'serilog-compact' {
        $log = "$PSScriptRoot/Loggers/$_.log"
        Get-Content $log | ConvertFrom-Json | Measure-StreamCoverage -Entry | Format-Kind | Should -BeExactly (Measure-StreamCoverage -Path $log -Entry | Format-Kind)
    }

    It 'is given for every name of a time, a level and a message, in <_> seeded draws' -ForEach 3 {
        $records = (Get-Content "$logs/fields.log") -like '{*' -notlike '{"order*'
        foreach ($seed in 1..$_) {
            $drawn = $records | Get-Random -Count 60 -SetSeed $seed
            $drawn | ConvertFrom-Json | Measure-StreamCoverage -Entry | Format-Kind | Should -BeExactly ($drawn | Measure-StreamCoverage -Entry | Format-Kind)
        }
    }

    It 'is given for a table and for a wrapper, by path and as objects' {
        Import-Csv "$logs/table.csv" | Measure-StreamCoverage -Entry | Format-Kind | Should -BeExactly (Measure-StreamCoverage -Path "$logs/table.csv" -Entry | Format-Kind)
        Get-Content "$logs/wrapped.json" -Raw | ConvertFrom-Json | Measure-StreamCoverage -Entry | Format-Kind |
            Should -BeExactly (Measure-StreamCoverage -Path "$logs/wrapped.json" -Entry | Format-Kind)
    }

    It 'has the time of a MongoDB record after ConvertFrom-Json' {
        $class = '{"t":{"$date":"2026-03-02T08:04:05.000+00:00"},"s":"E","msg":"Lost"}' | ConvertFrom-Json | Measure-StreamCoverage -Entry | Get-CoverageClass
        $class.FirstTime.ToUniversalTime() | Should -Be ([datetime]'2026-03-02 08:04:05')
    }

    It 'lets nothing of one piped file reach the next' {
        $first = New-TestFile first.log '2026-03-02 08:00:00 Open\n'
        $second = New-TestFile second.log 'no time\n'
        (Get-Content $first, $second | Measure-StreamCoverage -After 2026-01-01 -WarningAction Ignore).ItemCount | Should -Be 1
    }

    It 'heeds the option <Option> of a regex' -ForEach @(
        @{ Option = 'IgnorePatternWhitespace'; Pattern = 'ab c # why'; Item = 'abc' }
        @{ Option = 'Singleline'; Pattern = 'ab.c'; Item = "ab`nc" }
        @{ Option = 'Multiline'; Pattern = '^cd$'; Item = "ab`ncd`nef" }
    ) {
        ($Item, 'other' | Measure-StreamCoverage -Where ([regex]::new($Pattern, $Option))).ItemCount | Should -Be 1
    }
}
