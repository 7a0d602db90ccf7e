BeforeDiscovery { . "$PSScriptRoot/Support.ps1" }
BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    . "$PSScriptRoot/Examples.ps1"
}

Describe 'The help of <_>' -ForEach @((Get-Module CvmCoverage).ExportedCmdlets.Keys) {
    BeforeAll {
        $command, $help = (Get-Command $_), (Get-Help $_ -Full)
        $page = Split-Section (Read-Doc "docs/help/$_.md") -Level 2
        $parameters = @($command.Parameters.Keys | Where-Object { $_ -notin [Management.Automation.Cmdlet]::CommonParameters })
    }

    It 'has a synopsis, a description and the examples of its page' {
        $help.Synopsis | Should -BeExactly ($page[''] -split "`n")[-1]
        "$($help.Description.Text)" | Should -Match '\w+ \w+.*\.$'
        @($help.Examples.Example.Code) | Should -Be @((Get-CodeBlock $page.Examples).Code)
        $help.Examples.Example.Code | Should -BeLike "*$($command.Name)*"
    }

    It 'describes each real parameter, and no other' {
        $help.Parameters.Parameter.Name | Sort-Object | Should -Be ($parameters | Sort-Object)
        $help.Parameters.Parameter | ForEach-Object { "$($_.Description.Text)" } | Should -Match '\w+ \w+.*\.$'
        (Split-Section $page.Parameters -Level 3).Keys | Should -BeIn (@('') + ($parameters -replace '^', '-'))
    }

    It 'names its outputs, and each of their properties somewhere' {
        $help.ReturnValues.ReturnValue | Should -Not -BeNullOrEmpty
        $all = (Get-Module CvmCoverage).ExportedCmdlets.Keys | ForEach-Object { (Get-Help $_ -Full).ReturnValues.ReturnValue }
        foreach ($type in $command.OutputType.Type | Where-Object Namespace -EQ CvmCoverage) {
            $type.FullName | Should -BeIn $help.ReturnValues.ReturnValue.Type.Name
            $words = ($all | Where-Object { $_.Type.Name -eq $type.FullName }).Description.Text -split '\W'
            $type.GetProperties().Name | Should -BeIn $words
        }
    }
}

Describe 'about_CvmCoverage' {
    It 'names every cmdlet' {
        (Get-Module CvmCoverage).ExportedCmdlets.Keys | Should -BeIn ((Get-Help about_CvmCoverage | Out-String) -split '[\s,]')
    }
}

Describe 'Tab completion' {
    BeforeAll {
        $null = (New-TestFile a.csv "Id;Event ID;it's `$(x);bad\u001B\n1;2;3;4\n"), (New-TestFile w3c.log '#Fields: c-ip cs(Host)\n1 2\n'), (New-TestFile plain.log 'a line\n')
        Push-Location TestDrive:/
        function Complete([string] $Line) { (TabExpansion2 $Line $Line.Length).CompletionMatches.CompletionText -join ' ' }
    }
    AfterAll { Pop-Location }

    It 'of <Line> gives <Expected>' -ForEach @(
        @{ Line = 'Measure-StreamCoverage -Mode '; Expected = 'Fast Precise Standard' }
        @{ Line = 'Add-CoverageItem -Format J'; Expected = 'JsonLines' }
        @{ Line = 'Measure-StreamCoverage -Encoding utf8'; Expected = 'utf8 utf8BOM utf8NoBOM' }
        @{ Line = 'Measure-StreamCoverage -Path *.csv -Property '; Expected = "Id 'Event ID' 'it''s `$(x)'" }
        @{ Line = 'Measure-StreamCoverage -LiteralPath a.csv Id, ev'; Expected = "'Event ID'" }
        @{ Line = 'Add-CoverageItem -Path w3c.log -Property c'; Expected = "c-ip 'cs(Host)'" }
    ) {
        Complete $Line | Should -BeExactly $Expected
    }

    It 'gives the dotted names of JSON Lines' {
        Complete "Measure-StreamCoverage -Path '$(New-TestFile a.jsonl '{"a":{"b":1},"c":2}')' -Property " | Should -BeExactly 'a.b c'
    }

    It 'offers no name for <_>' -ForEach 'plain.log', 'none.log' {
        Complete "Measure-StreamCoverage -Path $_ -Property I" | Should -BeNullOrEmpty
    }
}
